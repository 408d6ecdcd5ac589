// Node and every browser have this, but the packages compile without either's types.
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

/** Bytes $80 to $9F, where Windows-1252 differs from Latin-1. Some Node releases decode them wrongly. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UNDECODED = '\ufffd';
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const SAMPLE_BYTES = 400;
const ARGUMENTS_PER_CALL = 8192;

function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < codes.length; start += ARGUMENTS_PER_CALL) {
    text += String.fromCharCode(...codes.subarray(start, start + ARGUMENTS_PER_CALL));
  }
  return text;
}

/** Which byte of each pair is the high one, if this is UTF-16. With no mark, ASCII text shows it by its zeros. */
function utf16HighByte(bytes: Uint8Array): 0 | 1 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 1;
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 0;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const most = sample.length / 4;
  if (zeros[1] > most && zeros[0] === 0) return 1;
  return zeros[0] > most && zeros[1] === 0 ? 0 : undefined;
}

function decodeUtf16(bytes: Uint8Array, high: 0 | 1): string {
  const codes = new Uint16Array(bytes.length >> 1);
  for (let index = 0; index < codes.length; index++) {
    codes[index] = (bytes[2 * index + high] << 8) | bytes[2 * index + 1 - high];
  }
  return fromCodes(codes).replace(/^\ufeff/, '');
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. A file that editors of both
 * kinds have touched is decoded line by line.
 */
export function decodeSource(bytes: Uint8Array): string {
  const high = utf16HighByte(bytes);
  if (high !== undefined) return decodeUtf16(bytes, high);

  const utf8 = new TextDecoder();
  const text = utf8.decode(bytes);
  if (!text.includes(UNDECODED)) return text;

  const body = UTF8_MARK.every((byte, index) => bytes[index] === byte) ? bytes.subarray(UTF8_MARK.length) : bytes;
  return fromCodes(body).replace(/[^\r\n]+/g, (line, start: number) => {
    if (!/[\x80-\xff]/.test(line)) return line;
    const decoded = utf8.decode(body.subarray(start, start + line.length));
    if (!decoded.includes(UNDECODED) || line.includes('\xef\xbf\xbd')) return decoded;
    return line.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}
