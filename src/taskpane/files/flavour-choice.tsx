import { makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type Flavour, parseFlavour, parseFlavours, usualFlavours } from "../../tables/flavours";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Tick } from "../ui/tick";

export interface FlavourChoiceProps {
  /** The PDG codes of the quarks to offer. */
  quarks: number[];
  flavours: Flavour[];
  /** Takes the flavours, or throws the reason why not. */
  onChange(flavours: Flavour[]): void;
}

const useStyles = makeStyles({
  group: { margin: 0, padding: 0, border: "none", minWidth: 0 },
  legend: { padding: 0 },
  boxes: { display: "grid", gridTemplateColumns: "repeat(4, auto)", maxWidth: "360px", marginLeft: "-8px" },
  label: { paddingInline: "0 4px", whiteSpace: "nowrap" },
});

/** u-ubar as u − ū. */
export function typeset(name: string): string {
  return name.replaceAll("bar", "\u0304").replaceAll("-", " − ").replaceAll("+", " + ").normalize();
}

export function FlavourChoice({ quarks, flavours, onChange }: FlavourChoiceProps): ReactElement {
  const styles = useStyles();
  const usual = usualFlavours(quarks);
  const names = flavours.map(({ name }) => name);
  const others = names.filter((name) => !usual.includes(name));
  const choose = (ticked: string[], typed: Flavour[]): void => {
    const all = [...usual.filter((name) => ticked.includes(name)).map(parseFlavour), ...typed];
    onChange([...new Map(all.map((flavour) => [flavour.name, flavour])).values()]);
  };

  return (
    <fieldset className={styles.group}>
      <legend className={styles.legend}>Flavours</legend>
      <div className={styles.boxes}>
        {usual.map((name) => (
          <Tick
            key={name}
            label={{ className: styles.label, children: typeset(name) }}
            checked={names.includes(name)}
            onChange={(checked) =>
              choose(checked ? [...names, name] : names.filter((other) => other !== name), others.map(parseFlavour))
            }
          />
        ))}
      </div>
      <Fold title="Other combinations">
        <CommitField
          label="Sums of quarks"
          hint="Such as u-d, ubar-dbar or uv+dv, parted by commas"
          value={others.join(", ")}
          onCommit={(text) => choose(names, text.trim() === "" ? [] : parseFlavours(text))}
        />
      </Fold>
    </fieldset>
  );
}
