import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";

const HOST = "127.0.0.1";

/** Serves a built site to this machine alone, on any free port if the given one is taken. */
export async function serve(
  folder: string,
  base: string,
  port = 0,
): Promise<{ url: string; server: Server }> {
  const files = sirv(folder, {
    dev: true,
    setHeaders(response, path) {
      if (/\.(lp|mps)$/.test(path)) response.setHeader("Content-Type", "text/plain; charset=utf-8");
    },
  });
  const notFound = (response: ServerResponse): void => {
    response.writeHead(404, { "Content-Type": "text/html; charset=utf-8" });
    response.end(page404);
  };
  const page404 = readFileSync(join(folder, "404.html"));
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return notFound(response);
    request.url = request.url.slice(base.length - 1);
    files(request, response, () => notFound(response));
  });
  await once(server.listen(port, HOST), "listening").catch(() =>
    once(server.listen(0, HOST), "listening"),
  );
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}${base}`, server };
}
