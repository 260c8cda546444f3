import { runFolderOf } from '../../library/files.ts';
import { flag, input, output } from '../../table/clauses.ts';
import { type Arguments, statement } from '../../table/statement.ts';
import { Str } from '../../values/str.ts';
import { type Answers, answer, questionsOf, variableOf } from './information.ts';

const clauses = {
  environment: input('string').optional(),
  directory: flag(),
  osName: flag(),
  osVersion: flag(),
  osUser: flag().only('rimstone'),
  osDir: flag().only('rimstone'),
  to: output('string'),
};

const answers: Answers<Arguments<typeof clauses>> = {
  environment: (request, { environment = Str.EMPTY }) => variableOf(request, environment.cText),
  directory: runFolderOf,
  osName: ({ host }) => host.machine.operatingSystem().name,
  osVersion: ({ host }) => host.machine.operatingSystem().version,
  osUser: ({ host }) => host.machine.user()?.name ?? '',
  osDir: ({ host }) => host.machine.user()?.home ?? '',
};

const getSys = statement({
  name: 'get-sys',
  clauses,
  exactlyOne: [questionsOf(answers)],
  run: (request, args) => ({ to: answer(answers, request, args) as Str }),
});

export const getSysEntries = [getSys];
