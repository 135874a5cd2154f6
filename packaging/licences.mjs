// Prints the licences of all that goes into a package, and fails if NOTICES leaves a dependency out.
// Usage: node packaging/licences.mjs PROJECT_ASSETS_JSON, from the repository's root.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "").trim();

function fail(message) {
  console.error(message);
  process.exit(1);
}

const textsIn = (folder, pattern) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && pattern.test(file.name))
    .map((file) => read(join(folder, file.name)));

/** A package's own licence files, or else our copy of the licence that it names; and its notices of others' work. */
function textsOf(name, folder, licence) {
  const own = textsIn(folder, /^(licen[cs]e|copying)/i);
  const copy = [name, licence].map((key) => `packaging/licences/${key}.txt`).find(existsSync);
  if (own.length === 0 && !copy) fail(`${name} brings no licence text. Add one to packaging/licences.`);
  return [...(own.length > 0 ? own : [read(copy)]), ...textsIn(folder, /notice/i)];
}

function dotnetPackages(assets) {
  const libraries = Object.entries(assets.libraries).flatMap(([key, { type }]) => (type === "package" ? [key.split("/")] : []));
  const runtimes = Object.values(assets.project.frameworks)
    .flatMap((framework) => framework.downloadDependencies ?? [])
    .filter(({ name }) => /^Microsoft\.(NETCore|AspNetCore)\.App\.Runtime\./.test(name))
    .map(({ name, version }) => [name, version.match(/[^[,]+/)[0]]);
  return [...libraries, ...runtimes].map(([name, version]) => {
    const folder = Object.keys(assets.packageFolders).map((root) => join(root, name.toLowerCase(), version)).find(existsSync);
    const nuspec = read(join(folder, `${name.toLowerCase()}.nuspec`));
    const field = (tag) => nuspec.match(new RegExp(`<${tag}(?: [^>]*)?>([^<]*)<`))?.[1];
    return { name, version, credit: field("copyright") ?? field("authors"), texts: textsOf(name, folder, field("license")) };
  });
}

function npmPackages(viewer) {
  return Object.entries(JSON.parse(read(join(viewer, "package-lock.json"))).packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path, { version, license }]) => {
      const name = path.split("node_modules/").at(-1);
      return { name, version, texts: textsOf(name, join(viewer, path), license) };
    });
}

const packages = [...dotnetPackages(JSON.parse(read(process.argv[2]))), ...npmPackages("src/EmiField.Viewer")];

const listed = read("NOTICES").split(/[\s,]+/);
const isListed = (name) => listed.some((word) => word === name || (word.endsWith(".*") && name.startsWith(word.slice(0, -1))));
const unlisted = packages.map(({ name }) => name).filter((name) => !isListed(name));
if (unlisted.length > 0) fail(`NOTICES does not list ${unlisted.join(", ")}.`);

const users = new Map();
for (const { name, version, credit, texts } of packages) {
  for (const text of texts) users.set(text, [...(users.get(text) ?? []), `${name} ${version}${credit ? `: ${credit}` : ""}`]);
}
const rule = "=".repeat(100);
for (const [text, names] of users) console.log([rule, ...names, rule, "", text, ""].join("\n"));
