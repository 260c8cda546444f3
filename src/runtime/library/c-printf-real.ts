// C rounds a double's exact value, and a tie goes to the even digit. JavaScript's toFixed and toExponential round a
// tie up and stop at 100 digits, so the digits come from integer arithmetic.

/** Every double's decimal expansion ends within this many digits. */
const LAST_DIGIT = 1100;
const HEX_DIGITS = 13;

/** The unsigned text of `%f`, `%e`, `%g` or `%a`, in either case. Zero padding goes between prefix and digits. */
export function formatReal(
  magnitude: number,
  specifier: string,
  precision: number | undefined,
  keepPoint: boolean,
): { prefix: string; digits: string } {
  const style = specifier.toLowerCase();
  const prefix = style === 'a' && Number.isFinite(magnitude) ? '0x' : '';
  const digits = lowerCaseDigits(magnitude, style, precision, keepPoint);
  return style === specifier ? { prefix, digits } : { prefix: prefix.toUpperCase(), digits: digits.toUpperCase() };
}

function lowerCaseDigits(value: number, style: string, precision: number | undefined, keepPoint: boolean): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  if (style === 'a') return hexadecimal(value, precision, keepPoint);
  if (style === 'f') return fixed(value, precision ?? 6, keepPoint);
  if (style === 'g') return shortest(value, Math.max(precision ?? 6, 1), keepPoint);
  const { digits, exponent } = significant(value, (precision ?? 6) + 1);
  return withPoint(digits, 1, keepPoint) + exponentText(exponent);
}

function fixed(value: number, places: number, keepPoint: boolean): string {
  const mayBeTie = Number.isInteger(value * 2 ** (places + 1));
  if (!mayBeTie && places > 0 && places <= 100) return value.toFixed(places);
  const exactPlaces = Math.min(places, LAST_DIGIT);
  const digits = String(scaled(value, exactPlaces)).padStart(exactPlaces + 1, '0') + '0'.repeat(places - exactPlaces);
  return withPoint(digits, digits.length - places, keepPoint);
}

function shortest(value: number, count: number, keepPoint: boolean): string {
  const { digits, exponent } = significant(value, count);
  const isScientific = exponent < -4 || exponent >= count;
  const whole = isScientific ? 1 : Math.max(exponent + 1, 1);
  const all = isScientific ? digits : '0'.repeat(Math.max(-exponent, 0)) + digits;
  const text = withPoint(keepPoint ? all : withoutTrailingZeros(all, whole), whole, keepPoint);
  return isScientific ? text + exponentText(exponent) : text;
}

function hexadecimal(value: number, precision: number | undefined, keepPoint: boolean): string {
  const { mantissa, power } = decompose(value);
  const places = Math.min(precision ?? HEX_DIGITS, HEX_DIGITS);
  const rounded = divideToEven(mantissa, 16n ** BigInt(HEX_DIGITS - places));
  const all = rounded.toString(16).padStart(places + 1, '0');
  const digits = precision === undefined ? withoutTrailingZeros(all, 1) : all.padEnd(precision + 1, '0');
  const exponent = value === 0 ? 0 : power + 52;
  return `${withPoint(digits, 1, keepPoint)}p${exponent < 0 ? '' : '+'}${exponent}`;
}

/** The first `count` digits, rounded, and the power of ten of the first one. */
function significant(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(count), exponent: 0 };
  const exactCount = Math.min(count, LAST_DIGIT);
  // The logarithm can be one out, and rounding can carry, so start low and go up until the digits fit.
  for (let exponent = Math.floor(Math.log10(value) - 1e-9); ; exponent++) {
    const digits = String(scaled(value, exactCount - 1 - exponent));
    if (digits.length <= exactCount) return { digits: digits.padEnd(count, '0'), exponent };
  }
}

/** `value * 10 ** places`, rounded to an integer. */
function scaled(value: number, places: number): bigint {
  const { mantissa, power } = decompose(value);
  const numerator = (mantissa * 10n ** BigInt(Math.max(places, 0))) << BigInt(Math.max(power, 0));
  const denominator = (10n ** BigInt(Math.max(-places, 0))) << BigInt(Math.max(-power, 0));
  return divideToEven(numerator, denominator);
}

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

const bitsOfDouble = new DataView(new ArrayBuffer(8));

/** `value` is exactly `mantissa * 2 ** power`. */
function decompose(value: number): { mantissa: bigint; power: number } {
  bitsOfDouble.setFloat64(0, value);
  const bits = bitsOfDouble.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits);
  return biased === 0
    ? { mantissa: fraction, power: -1074 }
    : { mantissa: fraction | (1n << 52n), power: biased - 1075 };
}

function withPoint(digits: string, whole: number, keepPoint: boolean): string {
  return digits.length > whole || keepPoint ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : digits;
}

function withoutTrailingZeros(digits: string, keep: number): string {
  let end = digits.length;
  while (end > keep && digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
