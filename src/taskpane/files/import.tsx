import { type ReactElement, useState } from "react";
import { type Opened, openFiles } from "../../files/open";
import { InputError } from "../../numerics/errors";
import { Hint } from "../ui/layout";
import { DropZone } from "./drop-zone";
import { ImportSet } from "./import-set";
import { ImportTable } from "./import-table";
import { useJob } from "./use-job";

export function Import(): ReactElement {
  const job = useJob();
  const [opened, setOpened] = useState<Opened>();
  const open = (chosen: Promise<File[]>): void =>
    job.run("Opening", async (progress) => {
      setOpened(undefined);
      const files = await chosen;
      if (files.length === 0) throw new InputError("The folder holds no files.");
      setOpened(await openFiles(files, progress));
    });

  return (
    <DropZone disabled={job.busy} onFiles={open}>
      {job.status}
      {opened?.set && <ImportSet set={opened.set} />}
      {opened?.tables && <ImportTable tables={opened.tables} />}
      {!opened && (
        <Hint>
          A table (.dat, .txt, .csv, .xlsx), a file from HEPData, or an LHAPDF6 set: its .tar.gz, or its members with
          their .info. You see a preview first, and the files stay on this computer.
        </Hint>
      )}
    </DropZone>
  );
}
