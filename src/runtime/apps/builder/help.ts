import type { Dialect } from '../../dialects/dialect.ts';

export function helpFor({ builder, title, extension }: Dialect): string {
  return `Usage: ${builder} OPTIONS

Creates, builds and runs ${title} applications on Fairway. They live under $FAIRWAY_HOME.

  -k NAME                create an application whose source is this folder
  -q                     build the ${extension} files of this folder
      --db="VENDOR:FILE ..."    databases: sqlite, postgres or mariadb, each with its configuration file
      --cflag="-DNAME ..."      symbols for if-defined
      --path=/.../NAME          the application path; by default /NAME
      --maxupload=BYTES         the largest request body; by default 25000000
      --client-timeout=SECONDS  how long a service waits for a silent client
      --exclude-dir=A,B         folders that hold no source
      --public                  handlers are public unless they say otherwise
      --single-file             each handler has a file of its own
      --trace                   make trace-run write
      --ignore-warn             show no warnings
      --verbose, -s             say what was built
  -r --req=/PATH         print the shell code of a request
      --exec                    make the request instead
      --app=/NAME               the application path, outside the source folder
      --method=NAME             by default GET
      --content=FILE --content-type=TYPE    a body
      --silent-header           leave out the HTTP header
      --arg="WORDS"             arguments for the program
      --service [--remote=HOST:PORT | --socket=PATH]    ask the running service
  -e N, -t N             show the last N errors, or trace files
  -p NAME --version=V    pack an application into NAME.tar.gz; with --force-user, for this user only
  -a FILE                install such a package; with --downgrade, even over a later version
  -u                     copy standard input, filling in each \${VARIABLE}
  -m                     set up highlighting in Vim
  -g, -l, -o             show the root, library or documentation folder
  --man [PAGE]           list the pages of the manual, or show one
  -v, -h                 show the version, or this help

Options for a C compiler, such as --lflag, -c and -i, are accepted and have no effect.

Examples:
  ${builder} -k shop -q
  ${builder} -r --req="/order/item=7" --exec --silent-header
`;
}
