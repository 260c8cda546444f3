// The script of a built program changes two variables that act as Node starts. The program sees them as they were.

const CERTIFICATES = 'NODE_EXTRA_CA_CERTS';
const HIDDEN_CERTIFICATES = 'FAIRWAY_HIDDEN_CA_CERTS';
const TUNABLES = 'GLIBC_TUNABLES';
const ADDED_TUNABLES = 'FAIRWAY_ADDED_TUNABLES';

/** Node parses these certificates before it runs any code, which can take longer than all the rest of a request. */
const HIDE_CERTIFICATES = `[ -z "$${CERTIFICATES}" ] || export ${HIDDEN_CERTIFICATES}="$${CERTIFICATES}" ${CERTIFICATES}=\n`;

/** Huge pages for large strings, arrays and trees, whose use is then about a seventh faster. */
const ASK_FOR_HUGE_PAGES = `[ -n "\${${TUNABLES}+set}" ] || export ${TUNABLES}=glibc.malloc.hugetlb=1 ${ADDED_TUNABLES}=yes\n`;

/** Shell code. Only a program that may connect needs the certificates. */
export function startEnvironmentScript(mayConnect: boolean): string {
  return (mayConnect ? '' : HIDE_CERTIFICATES) + ASK_FOR_HUGE_PAGES;
}

export function restoreEnvironment(environment: NodeJS.ProcessEnv): void {
  if (environment[HIDDEN_CERTIFICATES] !== undefined) environment[CERTIFICATES] = environment[HIDDEN_CERTIFICATES];
  if (environment[ADDED_TUNABLES] !== undefined) delete environment[TUNABLES];
  delete environment[HIDDEN_CERTIFICATES];
  delete environment[ADDED_TUNABLES];
}
