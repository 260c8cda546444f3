import { NULL, newString, type Pointer } from '../../c/machine/memory.ts';
import { RequestError } from '../../request/errors.ts';
import { perProcess, perRequest, type Request } from '../../request/request.ts';

export const requestState = perRequest(() => ({
  /** What each open write-string has so far, innermost last. */
  captures: [] as string[],
  /** The value of the last task-param. */
  task: '',
  data: NULL,
}));

export const processState = perProcess(() => ({ data: NULL, startup: 'pending' as 'pending' | 'running' | 'done' }));

/** The request's parameters, as strings that C can hold and change. */
export const parametersOf = perRequest((request): { name: string; value: Pointer }[] =>
  request.inputs.map(([name, value]) => ({ name, value: newString(value) })),
);

/** Sends `text` to the client, or to the innermost write-string. */
export function print(request: Request, text: string): void {
  const { captures } = requestState(request);
  if (captures.length > 0) captures[captures.length - 1] += text;
  else if (request.response.hasHeader) request.output.writeText(text);
  else throw new RequestError('there is output before out-header');
}
