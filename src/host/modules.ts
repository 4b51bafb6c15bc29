/** The compiled `.as.ts` programs in base 64, by name. The build fills this in, so that a bundler takes them along. */
export const MODULES: Readonly<Record<string, string>> = {};
