import { Message } from '../../library/containers/message.ts';
import { input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Str } from '../../values/str.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    message: Message;
  }
}

const subject = input('message');

const newMessage = statement({
  name: 'new-message',
  clauses: { subject: output('message').fresh(), from: input('string').optional() },
  run: ({ dialect }, args) => ({ subject: new Message(dialect.reservedMessageBytes, args.from?.text) }),
});

const writeMessage = statement({
  name: 'write-message',
  clauses: { subject, key: input('string'), value: input('string') },
  run: (_request, args) => args.subject.write(args.key.text, args.value.text),
});

const readMessage = statement({
  name: 'read-message',
  clauses: { subject, key: output('string'), value: output('string'), status: status() },
  run(_request, args) {
    const pair = args.subject.read();
    if (pair.key === undefined) return { status: pair.status, problem: 'no whole pair is left in the message' };
    return { key: new Str(pair.key), value: new Str(pair.value), status: pair.status };
  },
});

const getMessage = statement({
  name: 'get-message',
  clauses: { subject, to: output('string') },
  run: (_request, args) => ({ to: new Str(args.subject.take()) }),
});

export const messageEntries = [newMessage, writeMessage, readMessage, getMessage];
