// Node parses the certificates that this variable names before it runs any code, which can take longer than all the
// rest of a request. A program that opens no connection hides the variable from Node, and then gets it back.

const VARIABLE = 'NODE_EXTRA_CA_CERTS';
const HIDDEN = 'FAIRWAY_HIDDEN_CA_CERTS';

export const HIDE_EXTRA_CERTIFICATES = `[ -z "$${VARIABLE}" ] || export ${HIDDEN}="$${VARIABLE}" ${VARIABLE}=\n`;

export function restoreExtraCertificates(environment: NodeJS.ProcessEnv): void {
  if (environment[HIDDEN] === undefined) return;
  environment[VARIABLE] = environment[HIDDEN];
  delete environment[HIDDEN];
}
