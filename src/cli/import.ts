// The command's bundle starts from bytecode, and such a script cannot call import() itself.
export = (url: string): Promise<unknown> => import(url);
