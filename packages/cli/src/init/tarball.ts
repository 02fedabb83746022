// The ustar format of POSIX, which is what npm installs from.
import { gzipSync } from "node:zlib";

const BLOCK = 512;

/** npm gives every packed file this date, 26 October 1985, so that the same files make the same tarball. */
const MODIFIED = 499_162_500;

function octal(value: number, width: number): string {
  return `${value.toString(8).padStart(width - 1, "0")}\0`;
}

function headerOf(path: string, content: Buffer): Buffer {
  // A name has room for 100 bytes, and the folders go into a field of their own.
  const slash = path.lastIndexOf("/");
  const [folder, name] = [path.slice(0, slash), path.slice(slash + 1)];
  if (Buffer.byteLength(name) > 100 || Buffer.byteLength(folder) > 155)
    throw new RangeError(`The path ${path} is too long for a tarball.`);
  const isScript = content.toString("latin1", 0, 2) === "#!";
  const header = Buffer.alloc(BLOCK);
  header.write(name, 0);
  header.write(octal(isScript ? 0o755 : 0o644, 8) + octal(0, 8) + octal(0, 8), 100);
  header.write(octal(content.length, 12) + octal(MODIFIED, 12), 124);
  // The checksum counts its own field as spaces. The type "0" is an ordinary file.
  header.write(`${" ".repeat(8)}0`, 148);
  header.write("ustar\u000000", 257);
  header.write(folder, 345);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  header.write(octal(checksum, 7), 148);
  return header;
}

/** Packs the files of a package, given by their paths with forward slashes, as `npm pack` does. */
export function toTarball(files: Map<string, Buffer>): Buffer {
  const blocks = [...files].flatMap(([path, content]) => [
    headerOf(`package/${path}`, content),
    content,
    Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK),
  ]);
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}
