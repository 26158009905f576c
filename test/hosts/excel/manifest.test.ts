import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { validateXML } from "xmllint-wasm";
import { hasShared, sharedPath } from "../../support/shared";
import { elements, readProjectFile, ROOT } from "./support/add-in";

const ADDRESS = "https://localhost:3000/";
const manifest = readProjectFile("manifest.xml");
const valueOf = (element: { getAttribute(name: string): string | null }) => element.getAttribute("DefaultValue")!;
const resources = new Map(
  elements("*")
    .filter((element) => element.prefix === "bt" && element.hasAttribute("id"))
    .map((element) => [element.getAttribute("id")!, element]),
);
const resource = (element: { getAttribute(name: string): string | null }) =>
  resources.get(element.getAttribute("resid")!)!;
const builtFile = (url: string) => path.join(ROOT, "dist", url.replace(ADDRESS, ""));

/** Microsoft's published schemas predate `Runtimes`, import two that are not published, and have slips that libxml refuses. */
function readSchema(fileName: string) {
  const runtimes = `<xs:element name="Runtimes" minOccurs="0"><xs:complexType><xs:sequence>
    <xs:element name="Runtime" maxOccurs="unbounded"><xs:complexType>
      <xs:attribute name="resid" type="bt:ShortString" use="required"/>
      <xs:attribute name="lifetime" type="bt:ShortString"/>
    </xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`;
  const contents = readFileSync(sharedPath("data", "manifest-schema", fileName), "utf8")
    .replaceAll("https://www.w3.org", "http://www.w3.org")
    .replaceAll("{0,3}?", "{0,3}")
    .replace(/<xs:import schemaLocation="(Mail|Content)[^>]*>/g, "")
    .replace(/<xs:element ref="(contentor|mailor):.*?<\/xs:element>/gs, "")
    .replace('<xs:element name="AllFormFactors"', `${runtimes}$&`);
  return { fileName, contents };
}

async function schemaErrors(contents: string) {
  const { errors } = await validateXML({
    xml: { fileName: "manifest.xml", contents },
    schema: readSchema("OfficeAppManifestV1_1.xsd"),
    preload: ["OfficeAppBasicTypesV1_0.xsd", "TaskPaneAppVersionOverridesV1_0.xsd"].map(readSchema),
  });
  return errors.map(({ message }) => message);
}

(hasShared ? it : it.skip)("follows Microsoft's schema (needs ../shared)", async () => {
  expect(await schemaErrors(manifest)).toEqual([]);
  expect(await schemaErrors(manifest.replace("<Supertip>", "<Supertip><Tip/>"))).not.toEqual([]);
});

it("defines each resource that it names, of the right kind, and no other", () => {
  const kinds: Record<string, string> = {
    Image: "Images",
    Runtime: "Urls",
    SourceLocation: "Urls",
    FunctionFile: "Urls",
    LearnMoreUrl: "Urls",
    Namespace: "ShortStrings",
    Label: "ShortStrings",
    Title: "ShortStrings",
    Description: "LongStrings",
  };
  const references = elements("*").filter((element) => element.hasAttribute("resid"));
  expect(references.map((element) => resource(element)?.parentNode?.localName)).toEqual(
    references.map(({ localName }) => kinds[localName!]),
  );
  expect(new Set(references.map((element) => element.getAttribute("resid")))).toEqual(new Set(resources.keys()));
  expect([...resources.keys()].filter((id) => id.length > 32)).toEqual([]);
});

it("has a built file behind every URL", () => {
  const urls = elements("*")
    .map(valueOf)
    .filter((value) => value?.includes("://"));
  expect(urls).toContain(`${ADDRESS}functions.json`);
  expect(urls.filter((url) => !url.startsWith(ADDRESS) || !existsSync(builtFile(url)))).toEqual([]);
});

it("has icons of the sizes that it states", () => {
  const icons = [
    ...elements("Image")
      .filter((image) => image.hasAttribute("size"))
      .map((image) => [resource(image), Number(image.getAttribute("size"))] as const),
    [elements("IconUrl")[0], 32] as const,
    [elements("HighResolutionIconUrl")[0], 64] as const,
  ];
  for (const [element, size] of icons) {
    const png = readFileSync(builtFile(valueOf(element)));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
  }
});

it("runs the functions and the pane in one long-lived page", () => {
  const [runtime] = elements("Runtime");
  const inside = (name: string) => elements(name)[0].getElementsByTagName("SourceLocation")[0];
  const pages = [runtime, elements("FunctionFile")[0], inside("Page"), inside("Action")];
  expect(new Set(pages.map((page) => page.getAttribute("resid"))).size).toBe(1);
  expect(runtime.getAttribute("lifetime")).toBe("long");
  expect(valueOf(resource(elements("Namespace")[0]))).toBe("TPARTON");

  const html = readFileSync(builtFile(valueOf(resource(runtime))), "utf8");
  expect([...html.matchAll(/<script[^>]* src="?([^" >]+)/g)].map(([, source]) => source)).toEqual([
    "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    "functions.js",
    expect.stringMatching(/^scripts\/excel\/excel\./),
  ]);
});

it("has the package's version", () => {
  expect(elements("Version")[0].textContent).toBe(`${JSON.parse(readProjectFile("package.json")).version}.0`);
});
