import { Range, Refusal } from "./range";

// The numbers of office.js's own wire format.
const PATH = { global: 1, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, setProperty: 4, trace: 5 };

function check(target: any, name: string) {
  if (!(name in target)) throw new Refusal("ApiNotFound", `The mock Excel has no ${name}.`);
}

function member(target: any, name: string) {
  check(target, name);
  return target[name];
}

/** Carries out the batches that `context.sync()` sends. */
export class Requests {
  private readonly kept: Range[] = [];

  /** `serve` takes the calls of office.js's own machinery, and says whether a call was one of them. */
  constructor(
    private readonly root: object,
    private readonly serve: (name: string, values: any[]) => boolean,
  ) {}

  process({ Actions, ObjectPaths }: any) {
    const objects = new Map<number, any>();
    const valuesOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }: any): any[] =>
      Arguments.map((value: any, index: number) => (ReferencedObjectPathIds[index] ? resolve(value) : value));

    const follow = (path: any) => {
      if (path.ObjectPathType === PATH.global) return this.root;
      if (path.ObjectPathType === PATH.reference) return this.kept[Number(path.Name)];
      const parent = resolve(path.ParentObjectPathId);
      if (parent === null) throw new Refusal("ItemNotFound");
      if (path.ObjectPathType === PATH.property) return member(parent, path.Name);
      const name = path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name;
      return member(parent, name).apply(parent, valuesOf(path));
    };
    const resolve = (id: number) => {
      if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
      return objects.get(id);
    };

    const isOwn = ({ ObjectPathId }: any) => /^Microsoft\./.test(ObjectPaths[ObjectPathId]?.Name);
    const perform = (action: any) => {
      if (action.ActionType === ACTION.trace) return undefined;
      if (this.serve(action.Name, action.ArgumentInfo?.Arguments) || isOwn(action)) return undefined;
      const target = resolve(action.ObjectPathId);
      if (target === null && action.ActionType <= ACTION.query) return null;
      if (action.ActionType === ACTION.instantiate) return this.identify(target);
      if (action.ActionType === ACTION.query) return this.query(target, action.QueryInfo.Select);
      if (action.ActionType === ACTION.method) return member(target, action.Name).apply(target, valuesOf(action));
      check(target, action.Name);
      [target[action.Name]] = valuesOf(action);
      return undefined;
    };

    return {
      Results: Actions.map((action: any) => ({ ActionId: action.Id, Value: perform(action) ?? null })),
      TraceIds: Actions.filter(({ ActionType }: any) => ActionType === ACTION.trace).map(({ Id }: any) => Id),
    };
  }

  private identify(target: any) {
    return target instanceof Range
      ? { _ReferenceId: String(this.kept.push(target) - 1) }
      : { Id: target.Id, Name: target.Name };
  }

  private query(target: any, names: string[]): object {
    if (target.items)
      return { _Items: target.items.map((item: any) => ({ ...this.identify(item), ...this.query(item, names) })) };
    const properties = names.map((name) => name[0].toUpperCase() + name.slice(1));
    return { Id: target.Id, ...Object.fromEntries(properties.map((name) => [name, member(target, name)])) };
  }
}
