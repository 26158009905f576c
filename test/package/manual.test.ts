import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { readProjectFile, ROOT } from "../hosts/excel/support/add-in";

const DOCS = readdirSync(path.join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []));

/** As GitHub names a heading. */
function anchorsIn(page: string) {
  const headings = readProjectFile(page).match(/^#+ .*/gm) ?? [];
  return headings.map((line) =>
    line
      .replace(/^#+ /, "")
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

it.each(["README.md", ...DOCS])("%s links only to files and headings that exist", (page) => {
  const links = [...readProjectFile(page).matchAll(/\]\((?!https:)([^)\s]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !existsSync(path.join(ROOT, target)) || (anchor && !anchorsIn(target).includes(decodeURIComponent(anchor)));
  });
  expect(broken).toEqual([]);
});

it("lists every page in the README", () => {
  expect(DOCS.filter((page) => !readProjectFile("README.md").includes(`(${page})`))).toEqual([]);
});

it("is cited under the package's version and licence", () => {
  const { version, license } = JSON.parse(readProjectFile("package.json"));
  expect(parse(readProjectFile("CITATION.cff"))).toMatchObject({ version, license });
});
