import { Button, makeStyles, mergeClasses, Text, tokens } from "@fluentui/react-components";
import { type DragEvent, type ReactElement, type ReactNode, useRef, useState } from "react";

export interface DropZoneProps {
  disabled: boolean;
  onFiles(files: Promise<File[]>): void;
  /** What follows the box. It takes a drop too, which would otherwise make the browser leave the page for the file. */
  children: ReactNode;
}

const useStyles = makeStyles({
  target: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalM, minHeight: "60vh" },
  box: {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    justifyContent: "center",
    gap: tokens.spacingHorizontalS,
    padding: tokens.spacingVerticalL,
    border: `${tokens.strokeWidthThin} dashed ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  over: {
    backgroundColor: tokens.colorBrandBackground2,
    outline: `${tokens.strokeWidthThick} solid ${tokens.colorBrandStroke1}`,
  },
});

async function filesInFolder(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile, name }) => isFile && !name.startsWith("."))) {
      files.push(await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
    }
  }
}

/** A dropped folder stands for the files in it. */
async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}

export function DropZone({ disabled, onFiles, children }: DropZoneProps): ReactElement {
  const styles = useStyles();
  const input = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const takes = (event: DragEvent): boolean => {
    if (!event.dataTransfer.types.includes("Files")) return false;
    event.preventDefault();
    return !disabled;
  };

  return (
    <div
      className={styles.target}
      onDragOver={(event) => setOver(takes(event))}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        if (takes(event)) onFiles(droppedFiles(event.dataTransfer));
      }}
    >
      <div className={mergeClasses(styles.box, over && styles.over)}>
        <Button disabledFocusable={disabled} onClick={() => input.current?.click()}>
          Choose files…
        </Button>
        <Text>or drop them here</Text>
        <input
          ref={input}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            if (target.files?.length) onFiles(Promise.resolve([...target.files]));
            // So that choosing the same file again, once mended, is a change.
            target.value = "";
          }}
        />
      </div>
      {children}
    </div>
  );
}
