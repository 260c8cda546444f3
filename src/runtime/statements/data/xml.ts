import { XmlDocument } from '../../library/xml/document.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { leading } from './lengths.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    xml: XmlDocument;
  }
}

const dialects = ['golf', 'rimstone'] as const;

const parseXml = statement({
  name: 'xml-doc',
  dialects,
  clauses: {
    subject: input('string'),
    to: output('xml').fresh(),
    status: status(),
    length: input('number').optional(),
    errorText: output('string').optional(),
    errorLine: output('number').optional(),
    errorChar: output('number').optional(),
  },
  run(_request, args) {
    const to = new XmlDocument(leading(args.subject, args.length, 'length').text);
    if (!to.fault) return { to, status: Status.OKAY, errorText: Str.EMPTY, errorLine: 0, errorChar: 0 };
    const { message, line, column } = to.fault;
    const problem = `on line ${line}: ${message}`;
    return { to, status: Status.ERR_XML, errorText: new Str(message), errorLine: line, errorChar: column, problem };
  },
});

const deleteXml = statement({
  name: 'xml-doc',
  dialects,
  clauses: { delete: input('xml') },
  run: (_request, args) => args.delete.release(),
});

const readXml = statement({
  name: 'read-xml',
  dialects,
  clauses: {
    subject: input('xml'),
    key: output('string').optional(),
    value: output('string').optional(),
    status: status(),
    next: flag(),
  },
  run(_request, args) {
    const element = args.subject.current;
    if (!element)
      return { key: Str.EMPTY, value: Str.EMPTY, status: Status.ERR_EXIST, problem: 'there are no more elements' };
    if (args.next) args.subject.next();
    return { key: new Str(element.key), value: new Str(element.value), status: Status.OKAY };
  },
});

export const xmlEntries = [parseXml, deleteXml, readXml];
