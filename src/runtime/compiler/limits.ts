/** Well above real use. They keep the compiler, and V8 after it, within their stacks. */
export const COMPILE_LIMITS = {
  sourceBytes: 64 * 1024 * 1024,
  blockDepth: 200,
  branches: 1000,
  expressionDepth: 250,
};
