import { compileNative } from '../../library/regex/native.ts';
import { translate } from '../../library/regex/translate.ts';
import type { ComputeHost, Regex, RegexOptions } from '../compute.ts';
import { realClock } from '../real-clock.ts';
import { nodeCrypto } from './crypto.ts';
import { compilePcre2 } from './pcre2.ts';
import { systemTimeZone } from './time-zones.ts';

/** V8's engine is faster and loads nothing, so it takes the patterns that it is sure to read as PCRE2 does. */
function compileRegex(pattern: string, options: RegexOptions): Regex {
  const translation = translate(pattern, options);
  return translation?.isExact ? compileNative(translation) : compilePcre2(pattern, options);
}

export function nodeComputeHost(): ComputeHost {
  return { clock: realClock, crypto: nodeCrypto, timeZone: systemTimeZone, compileRegex };
}
