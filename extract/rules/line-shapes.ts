/**
 * What one line of a block looks like. A statement is known by its shape, a hyphenated word, and not from the
 * statement table, so that the rules hold for versions of the language that Fairway has never seen.
 */

const PRODUCT_COMMANDS = ['gg', 'mgrg', 'ggcli', 'rim', 'mrim', 'rimcli', 'vv', 'vf', 'fairway'];

const COMMANDS = new Set([
  ...PRODUCT_COMMANDS,
  ...`sudo su echo printf export unset source eval cd mkdir rmdir rm cp mv ln ls cat touch chmod chown chgrp find grep sed awk
    tar gzip unzip head tail diff cmp wc od xxd sleep kill ps man curl wget git make gcc cc gdb valgrind openssl vi vim
    nano apt apt-get dnf yum zypper pacman systemctl timedatectl journalctl pkg-config cgi-fcgi firewall-cmd ssh-keygen
    a2enmod a2ensite psql mysql mariadb sqlite3 npm npx node bash sh ulimit crontab base64 sha256sum`.split(/\s+/),
]);

const PRODUCT_COMMAND = new RegExp(
  String.raw`(?:^|[\s(;|&])(?:${PRODUCT_COMMANDS.join('|')}|gcc|cgi-fcgi|curl) |^[ \t]*\.\/\w|\/bld\/`,
  'm',
);

/** A `$` prompt, allowing for a stray key pressed before it. */
export const PROMPT = /^\s*[a-z]?\$ +/;

export const isComment = (line: string): boolean => /^\s*(?:\/\/|\/\*|\*[\s/]|#(?!include|define|if|endif))/.test(line);

const isEllipsis = (line: string): boolean => /^\s*(?:\.{2,}|…)\s*$/.test(line);

export const firstWord = (line: string): string => /\S+/.exec(line)?.[0] ?? '';

export function isStatement(line: string): boolean {
  if (/^\s*(?:@|!(?!=)|%%(?:\s|$)|\(\((?:\s+\w|$)|\)\)(?:\s|$))/.test(line)) return true;
  return /^\s*[a-z][a-z\d]*(?:-[a-z][a-z\d]*)+(?:[\s#@="(]|$)/.test(line) && !COMMANDS.has(firstWord(line));
}

export const opensHandler = (line: string): boolean =>
  /^\s*(?:(?:begin-handler|request-handler|%%)\s+[/\w]|(?:before|after)-handler\s*$)/.test(line);

export function isCommand(line: string): boolean {
  if (PROMPT.test(line) || COMMANDS.has(firstWord(line))) return true;
  return /^\s*(?:\.\/\w|\$\(|#!\/|[A-Z_]+=\$\(|[A-Z_]+=\S+ +[a-z./]|for \w+ in )/.test(line);
}

/** Whether commands build or run an application, rather than look at the system. */
export const drivesApplication = (script: string): boolean => PRODUCT_COMMAND.test(script);

const C_TYPE = String.raw`(?:(?:static|const|extern|unsigned|struct) )*(?:void|int|char|long|double|bool|num|(?:gg|rim|vely|vv)_\w+)`;
const C_FUNCTION = new RegExp(String.raw`^\s*${C_TYPE}[ *]+(\w+) ?\([^;]*$`);
const C_DECLARATION = new RegExp(
  String.raw`^\s*(?:${C_TYPE}[ *]+\(?\*?\w|typedef |#(?:include|define|ifn?def|endif)\b)`,
);

/** The name of the C function whose definition starts on this line. */
export const definedFunction = (line: string): string | undefined => C_FUNCTION.exec(line)?.[1];

export const isSql = (line: string): boolean =>
  /^\s*(?:create (?:table|user|database|unique|index)|select .* from|insert into|drop table|grant all|use \w+;?$)/i.test(
    line,
  );

export function isC(line: string): boolean {
  if (isSql(line)) return false;
  return (
    C_DECLARATION.test(line) ||
    /^\s*(?:[{}]\s*$|\} ?else|(?:if|for|while) ?\(|[\w*][^;=(]*[=(].*;\s*(?:\/\/.*)?$)/.test(line)
  );
}

export const isSetting = (line: string): boolean =>
  /^\s*(?:\[\w+\]\s*$|[\w-]+ ?=|location \S.*\{|(?:LoadModule|ProxyPass\w*|ScriptAlias|SetEnv|<\/?(?:Directory|Location|VirtualHost))\b)/.test(
    line,
  );

export const isAddress = (code: string): boolean => /^\s*https?:\/\/[^\n]*$/.test(code);

/** A line without its strings and inline code, where angle brackets are not placeholders. */
export const withoutStrings = (line: string): string => line.replace(/"[^"]*"|<<[^<>]*>>/g, '""');

export const hasPlaceholder = (line: string): boolean =>
  !/^\s*[@!]/.test(line) && /<[a-z][\w -]*>/i.test(withoutStrings(line));

/** Optional or alternative clauses, as in `[ length <length> ]` and `( a | b )`. */
export const hasClauseNotation = (line: string): boolean => /\[ [a-z<,(]|[ )]\| |^\s*\|/.test(withoutStrings(line));

/** The lines that say what a block is: no comments, no gaps. */
export const significantLines = (code: string): string[] =>
  code.split('\n').filter((line) => line.trim() !== '' && !isComment(line) && !isEllipsis(line));
