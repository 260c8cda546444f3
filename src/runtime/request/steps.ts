/** Work that yields what it may have to wait for, and gets back the value: `await` that is free where nothing waits. */
export type Steps<Result> = Generator<unknown, Result, unknown>;

/** Runs `steps` at once for as long as they yield no promise. */
export function drive<Result>(steps: Steps<Result>, first = steps.next()): Result | Promise<Result> {
  for (let step = first; ; step = steps.next(step.value)) {
    if (step.done) return step.value;
    if (!(step.value instanceof Promise)) continue;
    return step.value.then(
      (value) => drive(steps, steps.next(value)),
      (error) => drive(steps, steps.throw(error)),
    );
  }
}
