// AssemblyScript: what a method may ask of its part. `Host` in wasm-run.ts answers, and documents each call.

export declare function loadGraph(edgeStart: usize, edgeVertices: usize, demands: usize, weights: usize): void;
export declare function loadIncidence(vertexStart: usize, vertexEdges: usize): void;
export declare function loadBest(selection: usize): f64;
export declare function loadBestCounts(counts: usize): f64;
export declare function share(bytes: usize, size: i32, bound: f64): void;
export declare function sharedBytesAbove(bound: f64): i32;
export declare function loadShared(bytes: usize): void;
export declare function offer(selection: usize): f64;
export declare function raiseBound(bound: f64): void;
export declare function fix(states: usize): void;
export declare function isHelper(): bool;
export declare function isTraced(): bool;
export declare function hasJournals(): bool;
export declare function writeJournal(which: i32, words: usize, length: i32): bool;
export declare function readJournal(which: i32, words: usize, longest: i32): i32;
export declare function takeSubtree(words: usize): i32;
export declare function isSubtreeWanted(): bool;
export declare function giveSubtree(words: usize, length: i32, position: f64): void;
export declare function finishSubtree(bound: f64): bool;
export declare function advanceInTree(position: f64): f64;
export declare function loadVariables(capacities: usize, strengths: usize, loads: usize): f64;
export declare function loadGoal(values: usize, goal: usize): void;
export declare function offerCounts(counts: usize): f64;
