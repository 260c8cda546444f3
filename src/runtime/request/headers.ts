import { urlEncode } from '../library/escape.ts';
import type { Int } from '../values/int.ts';
import { RequestError } from './errors.ts';
import { STATUS_REASONS, TOKEN } from './http.ts';
import { HTML_TYPE, NO_CACHE } from './response.ts';

const CACHE_FOREVER = 'public, max-age=2000000000, post-check=2000000000, pre-check=2000000000';

/** What a program says about its header. Strings are Latin-1. */
export interface HeaderChoices {
  contentType?: string;
  cacheControl?: string;
  statusId?: Int;
  statusText?: string;
  /** Set to have the client save the response; empty to leave the name to the client. */
  downloadAs?: string;
  custom?: [name: string, value: string][];
}

/** Refuses what would let a value pass for another header. */
export function headerLine(name: string, value: string): string {
  if (!TOKEN.test(name)) throw new RequestError(`"${name}" cannot be the name of a header`);
  if (/[\r\n\0]/.test(value)) throw new RequestError(`the value of the header ${name} has a line break or a NUL in it`);
  return `${name}: ${value}\r\n`;
}

function statusLine(id: Int, text = STATUS_REASONS[String(id)] ?? 'Unknown'): string {
  if (id < 100 || id > 999) throw new RequestError(`status-id ${id} is not an HTTP status, which has three digits`);
  return headerLine('Status', `${id} ${text}`);
}

function dispositionLine(name: string | undefined): string {
  if (name === undefined) return '';
  return headerLine('Content-Disposition', name ? `attachment; filename*=UTF8''${urlEncode(name)}` : 'attachment');
}

function customLines({ custom = [] }: HeaderChoices): string {
  return custom.map(([name, value]) => headerLine(name, value)).join('');
}

export function failureHeader(status: number): string {
  return statusLine(status) + headerLine('Content-Type', HTML_TYPE);
}

export function pageHeader(choices: HeaderChoices): string {
  return (
    headerLine('Content-Type', choices.contentType ?? HTML_TYPE) +
    dispositionLine(choices.downloadAs) +
    headerLine('Cache-Control', choices.cacheControl ?? NO_CACHE) +
    (choices.statusId ? statusLine(choices.statusId, choices.statusText) : statusLine(200)) +
    customLines(choices)
  );
}

export function fileHeader(choices: HeaderChoices, size: number, etag: number | undefined): string {
  return (
    headerLine('Content-Type', choices.contentType ?? HTML_TYPE) +
    headerLine('Content-length', String(size)) +
    dispositionLine(choices.downloadAs) +
    headerLine('Cache-Control', choices.cacheControl ?? CACHE_FOREVER) +
    (etag === undefined ? '' : headerLine('Etag', String(etag))) +
    (choices.statusId ? statusLine(choices.statusId, choices.statusText) : '') +
    customLines(choices)
  );
}
