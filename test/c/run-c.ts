import { buildError, runGolf } from '../support/run-golf.ts';

const HANDLER = '#include "vely.h"\nvoid run(void);\nrequest-handler /t\n  run();\nend-request-handler\n';

const application = (source) => ({ 't.vely': HANDLER, 'main.c': source });

/** Runs the function `run` of a plain C file. */
export const runC = (source, options = {}) => runGolf(application(source), options);

export const errorOfC = (source) => buildError(application(source));
