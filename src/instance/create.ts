import { InputError } from "../support/errors.js";
import {
  INSTANCE_FORMAT_VERSIONS,
  Instance,
  type InstanceData,
  isCopies,
  type Label,
  limitOf,
  MAX_DEMAND,
  MAX_WEIGHT,
} from "./instance.js";

const LABEL = "a string, or a number below 2^53";
const FIELDS = [
  "version",
  "edges",
  "demands",
  "weights",
  "vertices",
  "edgeNames",
  "edgeValues",
  "vertexNames",
  "copies",
];

/** Builds an instance from plain data. A vertex that an edge repeats counts once. */
export function createInstance(data: InstanceData): Instance {
  checkShape(data);
  const vertices = new VertexTable(data.vertices);
  const edgeCount = data.edges.length;
  const edgeStart = new Int32Array(edgeCount + 1);
  const members: number[] = [];
  const lastEdgeOf: number[] = [];
  for (const [edge, labels] of data.edges.entries()) {
    expect(Array.isArray(labels), `edges[${edge}]`, "an array of labels", labels);
    for (const label of labels) {
      const vertex = vertices.indexOf(label, edge);
      if (lastEdgeOf[vertex] !== edge) members.push(vertex);
      lastEdgeOf[vertex] = edge;
    }
    edgeStart[edge + 1] = members.length;
  }
  const edgeValues = perEdge(data, "edgeValues", isWeight, "a number from 0 to 1e15");
  return new Instance({
    vertexCount: vertices.labels.length,
    edgeCount,
    edgeStart,
    edgeVertices: Int32Array.from(members),
    demands: Int32Array.from(
      perEdge(data, "demands", isDemand, "a whole number, 0 or more") ?? data.edges.map(() => 1),
    ),
    weights: Float64Array.from(vertices.values("weights", data.weights ?? {}, isWeight, "a number from 0 to 1e15", 1)),
    copies:
      data.copies === undefined
        ? undefined
        : Int32Array.from(
            vertices.values("copies", data.copies, isCopies, 'a whole number from 1, or "any"', 1),
            limitOf,
          ),
    labels: vertices.labels,
    edgeNames: perEdge(data, "edgeNames", isLabel, LABEL),
    edgeValues: edgeValues && Float64Array.from(edgeValues),
    vertexNames: data.vertexNames && vertices.values("vertexNames", data.vertexNames, isString, "a string", ""),
  });
}

type Guard<Value> = (value: unknown) => value is Value;

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isLabel(value: unknown): value is Label {
  // Larger numbers have lost digits, so that two labels may have become one.
  return isString(value) || (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER);
}

export function isDemand(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MAX_DEMAND;
}

export function isWeight(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value <= MAX_WEIGHT;
}

function isPlainObject(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function expect(holds: boolean, place: string, wanted: string, value: unknown): asserts holds {
  if (holds) return;
  const shown = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  throw new InputError(`${place} must be ${wanted}; got ${shown.length > 60 ? `${shown.slice(0, 57)}...` : shown}`, {
    code: "bad-input",
  });
}

function checkShape(data: InstanceData): void {
  expect(isPlainObject(data), "an instance", 'an object with "edges"', data);
  const { version = 1 } = data;
  expect(INSTANCE_FORMAT_VERSIONS.includes(version), "version", "1 or 2 (a later one needs a newer multihit)", version);
  expect(Array.isArray(data.edges), "edges", "an array of edges", data.edges);
  // A misspelt "demands" would otherwise give the answer to another problem.
  const unknown = Object.keys(data).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) {
    throw new InputError(`unknown field ${JSON.stringify(unknown)}; an instance has ${FIELDS.join(", ")}`, {
      code: "bad-input",
    });
  }
}

function perEdge<Value>(
  data: InstanceData,
  field: "demands" | "edgeNames" | "edgeValues",
  isValid: Guard<Value>,
  wanted: string,
): Value[] | undefined {
  const values: unknown = data[field];
  if (values === undefined) return undefined;
  expect(Array.isArray(values), field, "an array", values);
  if (values.length !== data.edges.length) {
    throw new InputError(`${field} has ${values.length} entries, but there are ${data.edges.length} edges`, {
      code: "bad-input",
    });
  }
  return Array.from(values, (value, edge) => {
    expect(isValid(value), `${field}[${edge}]`, wanted, value);
    return value;
  });
}

/** Numbers the labels, in the declared order or else as they appear. */
class VertexTable {
  readonly labels: Label[] = [];
  private readonly indexByText = new Map<string, number>();

  constructor(private readonly declared: readonly Label[] | undefined) {
    if (declared === undefined) return;
    expect(Array.isArray(declared), "vertices", "an array of labels", declared);
    for (const [at, label] of declared.entries()) {
      expect(isLabel(label), `vertices[${at}]`, LABEL, label);
      expect(!this.indexByText.has(String(label)), `vertices[${at}]`, "a label not listed before", label);
      this.add(label);
    }
  }

  indexOf(label: unknown, edge: number): number {
    expect(isLabel(label), `each vertex of edges[${edge}]`, LABEL, label);
    const known = this.indexByText.get(String(label));
    if (known !== undefined) return known;
    expect(this.declared === undefined, `each vertex of edges[${edge}]`, 'listed in "vertices"', label);
    return this.add(label);
  }

  /** Spreads an object keyed by label over the vertices. */
  values<Value>(field: string, byLabel: object, isValid: Guard<Value>, wanted: string, fallback: Value): Value[] {
    expect(isPlainObject(byLabel), field, "an object keyed by label", byLabel);
    const values = this.labels.map(() => fallback);
    for (const [label, value] of Object.entries(byLabel)) {
      const vertex = this.indexByText.get(label);
      expect(vertex !== undefined, `each key of ${field}`, "a vertex", label);
      expect(isValid(value), `${field}[${JSON.stringify(label)}]`, wanted, value);
      values[vertex] = value;
    }
    return values;
  }

  private add(label: Label): number {
    this.indexByText.set(String(label), this.labels.length);
    return this.labels.push(label) - 1;
  }
}
