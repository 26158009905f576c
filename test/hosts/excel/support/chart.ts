import type { Range } from "./range";

class Series {
  x?: Range;
  constructor(
    private readonly chart: Chart,
    public Name: string,
    public y?: Range,
  ) {}

  SetXAxisValues(range: Range) {
    this.x = range;
  }

  SetValues(range: Range) {
    this.y = range;
  }

  Delete() {
    this.chart.series.splice(this.chart.series.indexOf(this), 1);
  }
}

const axis = () => ({
  Title: { Text: "" },
  ScaleType: "Linear",
  Position: "Automatic",
  TickLabelPosition: "NextToAxis",
});

export class Chart {
  readonly series: Series[];
  readonly Title = { Text: "" };
  readonly Legend = { Visible: false, Position: "Right" };
  readonly Axes = { CategoryAxis: axis(), ValueAxis: axis() };
  corner?: Range;

  constructor(
    readonly Id: string,
    readonly type: string,
    data: Range,
  ) {
    this.series = [new Series(this, "Series1", data)];
  }

  get Series() {
    return {
      items: this.series,
      GetItemAt: (index: number) => this.series[index],
      Add: (name: string) => this.series[this.series.push(new Series(this, name)) - 1],
    };
  }

  SetPosition(corner: Range) {
    this.corner = corner;
  }
}
