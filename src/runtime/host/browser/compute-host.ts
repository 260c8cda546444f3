import { compileNative } from '../../library/regex/native.ts';
import { translate } from '../../library/regex/translate.ts';
import { intlTimeZone } from '../../library/time/intl-zone.ts';
import { RequestError } from '../../request/errors.ts';
import type { ComputeHost, Regex, RegexOptions } from '../compute.ts';
import { realClock } from '../real-clock.ts';
import { browserCrypto } from './crypto.ts';

function compileRegex(pattern: string, options: RegexOptions): Regex {
  const translation = translate(pattern, options);
  if (translation) return compileNative(translation);
  throw new RequestError(`the pattern "${pattern}" is not valid, or needs PCRE2, which a browser lacks`);
}

export function browserComputeHost(): ComputeHost {
  return { clock: realClock, crypto: browserCrypto, timeZone: intlTimeZone, compileRegex };
}
