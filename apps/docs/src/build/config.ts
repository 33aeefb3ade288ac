import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitepress";
import { markdown } from "./markdown";
import { nav, sidebar, WIDE_PAGES } from "./navigation";
import { PAGES, ROOT } from "./paths";

// Without this, a link to an example would be taken for a link to a page.
process.env.VITE_EXTRA_EXTENSIONS = "lp,mps";

/** Every backend's entry is called index, so its chunk is named after its package instead. */
function chunkFileNames({ facadeModuleId }: { facadeModuleId: string | null }): string {
  const name = facadeModuleId?.match(/\/([\w.]+)\/(?:src|dist)\/index\.[jt]s$/)?.[1] ?? "[name]";
  return `assets/${name}-[hash].js`;
}

/** The jslp backend names its worker by the built file, and the site is built from source. */
const jslpWorkerFromSource = {
  name: "jslp-worker-from-source",
  resolveId: (id: string): string | undefined =>
    id.endsWith("/jslp/src/browser-worker.js") ? id.replace(/js$/, "ts") : undefined,
};

/** Beside the outline, a sample has room for 68 characters. The terminal's reports take 100. */
function hasWideSample(page: string): boolean {
  const samples = readFileSync(join(PAGES, page), "utf8").match(/^```(?!math)\w[^]*?^```/gm) ?? [];
  return samples.some((sample) => /.{69}/.test(sample));
}

export const config = defineConfig({
  title: "lpsens",
  description: "How fast a linear program's optimum can get worse, and which numbers are to blame.",
  lang: "en-GB",
  srcDir: PAGES,
  markdown,
  // The tests follow every link of the built site, anchors included.
  ignoreDeadLinks: true,
  transformHead: ({ siteData }) => [["link", { rel: "icon", href: `${siteData.base}logo.svg` }]],
  transformPageData({ relativePath, frontmatter }) {
    const page = relativePath.replace(/\.md$/, "");
    if (page.startsWith("api/")) frontmatter.pageClass = "api";
    else if (hasWideSample(relativePath))
      Object.assign(frontmatter, { aside: false, pageClass: "roomy" });
    if (!WIDE_PAGES.includes(page)) return;
    const bare = { sidebar: false, aside: false, outline: false, prev: false, next: false };
    Object.assign(frontmatter, bare, { pageClass: `wide page-${page}` });
  },
  themeConfig: {
    logo: { src: "/logo.svg", alt: "" },
    nav,
    sidebar,
    outline: [2, 3],
    search: {
      provider: "local",
      options: {
        // A flag such as --keep is a word of its own, or it would drown among all uses of "keep".
        // These functions reach the browser as text, so each stands alone.
        miniSearch: {
          options: {
            tokenize: (text) =>
              text
                .match(/--[a-z][a-z-]*|[\p{L}\p{N}]+/gu)
                ?.flatMap((word) =>
                  word.startsWith("--") ? [word, ...word.slice(2).split("-")] : word,
                ) ?? [],
          },
          searchOptions: { tokenize: (text) => text.match(/--[a-z][a-z-]*|[\p{L}\p{N}]+/gu) ?? [] },
        },
      },
    },
  },
  vite: {
    resolve: {
      alias: [
        { find: /^@lpsens\/(\w+)\/(\w+)$/, replacement: join(ROOT, "packages/$1/src/$2") },
        { find: /^@lpsens\/(\w+)$/, replacement: join(ROOT, "packages/$1/src/index.ts") },
      ],
    },
    worker: {
      format: "es",
      plugins: () => [jslpWorkerFromSource],
      // HiGHS imports from Node only when it runs there.
      rollupOptions: { external: [/^node:/], output: { chunkFileNames } },
    },
    build: { target: "es2022", reportCompressedSize: false, chunkSizeWarningLimit: 1000 },
  },
});
