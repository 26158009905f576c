import { elements, readProjectFile } from "../hosts/excel/support/add-in";

const { devDependencies: wanted } = JSON.parse(readProjectFile("package.json"));
const { packages } = JSON.parse(readProjectFile("package-lock.json"));

it("pins every dependency to the lock file's version, by which a start knows that it is installed", () => {
  const locked = Object.keys(wanted).map((name) => [name, packages[`node_modules/${name}`]?.version]);
  expect(Object.fromEntries(locked)).toEqual(wanted);
});

it("has no install script but those known to need no network", () => {
  const known = ["", "@parcel/watcher", "core-js-pure", "esbuild", "fsevents", "protobufjs", "unrs-resolver"];
  const scripted = Object.keys(packages).filter((name) => packages[name].hasInstallScript);
  expect(scripted.map((name) => name.replace(/.*node_modules\//, "")).filter((name) => !known.includes(name))).toEqual(
    [],
  );
});

it("has one version in the package, its lock file and the manifest, which Excel goes by", () => {
  const { version } = JSON.parse(readProjectFile("package.json"));
  expect(packages[""].version).toBe(version);
  expect(elements("Version")[0].textContent).toBe(`${version}.0`);
});
