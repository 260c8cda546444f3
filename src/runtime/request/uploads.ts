import { type FormReceiver, SystemError } from '../host/system.ts';
import { lowerAscii } from '../library/ascii.ts';
import { attempt, createStoredFile } from '../library/files.ts';
import { RequestError } from './errors.ts';
import { addInput, inputName } from './inputs.ts';
import { perRequest, type Request } from './request.ts';

/** Each takes a file and perhaps a folder, however small it is. */
const MOST_UPLOADS = 1000;

export interface Upload {
  /** Where it is stored. */
  path: string;
  clientName: string;
  /** With its dot, in lower case. */
  extension: string;
  size: number;
}

/** By the name of the form's field. */
export const uploadsOf = perRequest(() => new Map<string, Upload>());

function extensionOf(name: string): string {
  const extension = name.includes('.') ? lowerAscii(name.slice(name.lastIndexOf('.'))) : '';
  return extension === '.jpeg' ? '.jpg' : extension;
}

function announce(request: Request, field: string, upload: Upload): void {
  const name = inputName(request, field);
  uploadsOf(request).set(name, upload);
  if (!request.dialect.uploadsAreParameters) return;
  request.setInput(name, '');
  request.setInput(`${name}_filename`, upload.clientName);
  request.setInput(`${name}_location`, upload.path);
  request.setInput(`${name}_ext`, upload.extension);
  request.setInput(`${name}_size`, String(upload.size));
}

/** Reads a multipart form, whose files go straight to file storage. If it fails, none of them is left there. */
export async function readMultipart(request: Request, type: string, body: AsyncIterable<Uint8Array>): Promise<void> {
  const { files, machine } = request.host;
  const discards: (() => void)[] = [];
  const receiver: FormReceiver = {
    field: (name, value) => addInput(request, name, value),
    file(field, clientName) {
      if (discards.length === MOST_UPLOADS) throw new RequestError(`a form has at most ${MOST_UPLOADS} files`, 413);
      const { path, file } = createStoredFile(request, false);
      let isOpen = true;
      let size = 0;
      discards.push(() => {
        if (isOpen) file.close();
        files.remove(path);
      });
      return {
        write(bytes) {
          file.write(bytes);
          size += bytes.length;
        },
        end() {
          isOpen = false;
          file.close();
          announce(request, field, { path, clientName, extension: extensionOf(clientName), size });
        },
      };
    },
  };
  try {
    await machine.readMultipart(type, body, receiver);
  } catch (error) {
    for (const discard of discards) attempt(discard);
    throw error instanceof SystemError ? new RequestError(`cannot store an upload (${error.code})`) : error;
  }
}
