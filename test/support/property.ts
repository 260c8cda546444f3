/** Parameters for `fc.assert`: seeded and quick, unless `npm run fuzz` asks for more runs or another seed. */
export function propertyRuns(quickRuns = 200) {
  return {
    seed: Number(process.env.FUZZ_SEED ?? 601),
    numRuns: quickRuns * Number(process.env.FUZZ_FACTOR ?? 1),
  };
}
