import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';

const TEMPORARY_USES = ['client_body', 'fastcgi', 'proxy', 'scgi', 'uwsgi'];

/** A `server` block on loopback that hands every request to `upstream`: a name, or `unix:PATH`. */
export function fastCgiServer(port: number, upstream: string, settings = ''): string {
  return `server {
    listen 127.0.0.1:${port};
    location / {
      fastcgi_param REQUEST_METHOD $request_method;
      fastcgi_param SCRIPT_NAME $fastcgi_script_name;
      fastcgi_param QUERY_STRING $query_string;
      fastcgi_param CONTENT_TYPE $content_type;
      fastcgi_param CONTENT_LENGTH $content_length;
      fastcgi_pass ${upstream};
      ${settings}
    }
  }`;
}

/** Writes a configuration around `http`, and gives the arguments that run nginx on it with all its files in `folder`. */
export function configureNginx(folder: string, http: string): string[] {
  const file = join(folder, 'nginx.conf');
  const temporary = TEMPORARY_USES.map((use) => `${use}_temp_path ${folder}/${use};`);
  const configuration = `daemon off; user ${userInfo().username}; pid ${folder}/pid; events {}
    http { access_log off; ${temporary.join(' ')} ${http} }`;
  writeFileSync(file, configuration);
  return ['-c', file, '-e', join(folder, 'log')];
}
