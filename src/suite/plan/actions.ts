import type { Example, StatedResult } from '../../../extract/model.ts';
import { CannotRun } from '../limits.ts';
import { literally } from '../literally.ts';
import type { RunRequest } from '../results.ts';
import { describeScript } from '../shell/allow-list.ts';
import type { Action, Observation } from './plan.ts';

const HTTP_HEADER = /^(content-type|status|cache-control|pragma|set-cookie|content-length):/i;

export interface RequestContext {
  /** What to ask for where a result names nothing. */
  entry: string;
  handlers: string[];
}

export interface Schedule {
  actions: Action[];
  observations: Observation[];
  omission?: string;
}

/** Orders the page's commands, and adds the requests that it leaves to the reader. */
export function schedule(example: Example, indexes: number[], context: RequestContext, commands?: string): Schedule {
  const plan: Schedule = { actions: commands ? [{ kind: 'script', script: commands }] : [], observations: [] };
  const waiting = new Set(indexes);
  let unobserved: number[] = [];
  let makesRequest = false;

  const observe = (index: number, actions: number[], obstacle?: string): void => {
    plan.observations.push({ index, result: example.results[index], actions, obstacle });
    waiting.delete(index);
  };
  /** Results that are stated for the same request share it. */
  const ask = (group: number[]): void => {
    const asked = new Map<string, number>();
    for (const index of group) {
      const request = requestFor(example.results[index], context);
      const key = JSON.stringify(request);
      if (!asked.has(key)) asked.set(key, plan.actions.push({ kind: 'request', request }) - 1);
      observe(index, [asked.get(key) ?? 0]);
      makesRequest = true;
    }
  };

  for (const [step, { script }] of example.steps.entries()) {
    const stated = [...waiting].filter((index) => example.results[index].step === step);
    try {
      const { prints, asks } = describeScript(script);
      unobserved.push(plan.actions.push({ kind: 'script', script }) - 1);
      makesRequest ||= asks;
      const isShown = (index: number): boolean => prints || example.results[index].channel === 'file';
      ask(stated.filter((index) => !isShown(index)));
      for (const index of stated.filter(isShown)) observe(index, unobserved);
      if (stated.length > 0) unobserved = [];
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      plan.omission ??= error.message;
      for (const index of stated) observe(index, [], plan.omission);
    }
  }
  const namesRequest = ({ request, parameters, headers }: StatedResult): boolean =>
    Boolean(request ?? parameters ?? headers);
  for (const index of [...waiting]) {
    if (makesRequest && unobserved.length > 0 && !namesRequest(example.results[index])) observe(index, unobserved);
  }
  ask([...waiting]);
  if (!makesRequest && plan.observations.every(({ obstacle }) => obstacle)) {
    plan.actions.push({ kind: 'request', request: { path: context.entry, silentHeader: true } });
  }
  return plan;
}

function requestFor(result: StatedResult, context: RequestContext): RunRequest {
  const headers = Object.entries(result.headers ?? {}).map(([name, value]) => [headerVariable(name), value]);
  return {
    path: pathFor(result, context),
    silentHeader: result.channel !== 'stdout' || !HTTP_HEADER.test(result.text),
    ...(headers.length > 0 && { environment: Object.fromEntries(headers) }),
  };
}

export const headerVariable = (name: string): string => `HTTP_${name.toUpperCase().replaceAll('-', '_')}`;

/** A page's URL has a host and an application of its own, and may name a handler that the page does not show. */
function pathFor({ request = '', parameters = {} }: StatedResult, { entry, handlers }: RequestContext): string {
  const starts = handlers.map((handler) => request.search(new RegExp(`${literally(handler)}(?=[/?]|$)`)));
  const start = Math.min(...starts.filter((index) => index >= 0));
  if (Number.isFinite(start)) return request.slice(start);
  const query = Object.entries(parameters).map((pair) => pair.map(encodeURIComponent).join('='));
  return query.length > 0 ? `${entry.split('?')[0]}?${query.join('&')}` : entry;
}
