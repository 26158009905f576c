import { UniverFindReplacePlugin, UniverSheetsFindReplacePlugin } from "@univerjs/preset-sheets-find-replace";
import findWords from "@univerjs/preset-sheets-find-replace/locales/en-US";
import "@univerjs/preset-sheets-find-replace/lib/index.css";
import { UniverSheetsSortPlugin, UniverSheetsSortUIPlugin } from "@univerjs/preset-sheets-sort";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import "@univerjs/preset-sheets-sort/lib/index.css";
import { LocaleService, LocaleType, type Univer } from "@univerjs/presets";

export function register(univer: Univer): void {
  univer
    .__getInjector()
    .get(LocaleService)
    .load({ [LocaleType.EN_US]: { ...sortWords, ...findWords } });
  univer.registerPlugins([
    [UniverSheetsSortPlugin],
    [UniverSheetsSortUIPlugin],
    [UniverFindReplacePlugin],
    [UniverSheetsFindReplacePlugin],
  ]);
}
