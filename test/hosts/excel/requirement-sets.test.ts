import path from "node:path";
import ts from "typescript";
import { declaredSets, ROOT } from "./support/add-in";

interface Use {
  member: string;
  set: string;
  version: string;
  /** Whether its function asks `hasExcelApi` for that version. */
  isGuarded: boolean;
}

const minor = (version = "") => Number(/^1\.(\d+)$/.exec(version)?.[1]);

/** The versions that the enclosing function has asked about before it comes to the node. */
function guards(node: ts.Node): string[] {
  const owner = ts.findAncestor(node, (above) => ts.isFunctionDeclaration(above) || ts.isMethodDeclaration(above));
  const before = owner?.getText().slice(0, node.getStart() - owner.getStart()) ?? "";
  return [...before.matchAll(/hasExcelApi\("([\d.]+)"\)/g)].map(([, version]) => version);
}

/** Each member of Office.js that the add-in names, with the "Api set" in Microsoft's declaration of it. */
function findUses(): Use[] {
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // The linter keeps Office out of the other layers.
  const files = fileNames.filter((file) => /src\/(hosts\/excel|functions)\//.test(file));
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const uses: Use[] = [];

  const visit = (node: ts.Node) => {
    if (ts.isIdentifier(node)) {
      const symbol = ts.isBindingElement(node.parent)
        ? checker.getTypeAtLocation(node.parent.parent).getProperty(node.text)
        : checker.getSymbolAtLocation(node);
      const declaration = symbol?.declarations?.find((entry) =>
        /office-js|custom-functions/.test(entry.getSourceFile().fileName),
      );
      const comment = declaration?.getFullText().slice(0, declaration.getLeadingTriviaWidth()) ?? "";
      const [, set, version] = /\[Api set:\s*(\w+) (\S+?)[\s\];,]/.exec(comment) ?? [];
      const isGuarded = guards(node).some((guard) => minor(guard) >= minor(version));
      if (set) uses.push({ member: node.text, set: set.toLowerCase(), version, isGuarded });
    }
    ts.forEachChild(node, visit);
  };
  files.forEach((file) => visit(program.getSourceFile(file)!));
  return uses;
}

it("uses no API beyond the requirement sets that the manifest declares without asking, and declares no more than it uses", () => {
  // Every Excel that has the shared runtime has this set too.
  const declared: Record<string, string> = { ...declaredSets(), customfunctionsruntime: "1.2" };
  const uses = findUses().filter(({ isGuarded }) => !isGuarded);
  expect(uses.filter(({ set, version }) => !(minor(version) <= minor(declared[set])))).toEqual([]);
  expect(uses).toContainEqual(expect.objectContaining({ set: "excelapi", version: declared.excelapi }));
});
