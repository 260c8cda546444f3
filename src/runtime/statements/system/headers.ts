import { type HeaderChoices, pageHeader } from '../../request/headers.ts';
import { DEFAULT_HEADER, NO_CACHE } from '../../request/response.ts';
import { flag, input, keyword, pairs, toggle } from '../../table/clauses.ts';
import { type Arguments, statement } from '../../table/statement.ts';

/** What out-header and send-file share. */
export const headerClauses = {
  contentType: input('string').optional(),
  download: toggle(),
  etag: toggle(),
  fileName: input('string').optional(),
  cacheControl: input('string').optional(),
  noCache: flag(),
  statusId: input('number').optional(),
  statusText: input('string').optional(),
  custom: pairs().optional(),
};

export const HEADER_KEYS = Object.keys(headerClauses) as (keyof typeof headerClauses)[];

/** `ownName` is what a download is called if the program gives no file-name. */
export function headerChoices(args: Arguments<typeof headerClauses>, ownName: string): HeaderChoices {
  return {
    contentType: args.contentType?.text,
    cacheControl: args.noCache ? NO_CACHE : args.cacheControl?.text,
    statusId: args.statusId,
    statusText: args.statusText?.text,
    downloadAs: args.download ? (args.fileName?.text ?? ownName) : undefined,
    custom: args.custom?.map(({ subject, value }) => [subject.text, value.text]),
  };
}

const outHeader = statement({
  name: 'out-header',
  clauses: { use: keyword(), ...headerClauses },
  atLeastOne: [HEADER_KEYS],
  atMostOne: [['cacheControl', 'noCache']],
  run: ({ response }, args) => response.chooseHeader(pageHeader(headerChoices(args, ''))),
});

const outDefaultHeader = statement({
  name: 'out-header',
  clauses: { default: keyword() },
  run: ({ response }) => response.chooseHeader(DEFAULT_HEADER),
});

const silentHeader = statement({ name: 'silent-header', clauses: {}, run: ({ response }) => response.silence() });

export const headerEntries = [outHeader, outDefaultHeader, silentHeader];
