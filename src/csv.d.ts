/** Importing a .csv file gives its text. */
declare module "*.csv" {
  const text: string;
  export default text;
}
