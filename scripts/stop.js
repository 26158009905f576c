const { hasExcel, unregister } = require("./excel/desktop");
const { stopServing } = require("./excel/server");
const { install } = require("./install");
const { main } = require("./run");

main(module, async () => {
  stopServing();
  if (!hasExcel()) return console.log("There is no Excel here to remove the add-in from.");
  install();
  await unregister();
  console.log("The add-in is removed from Excel, and no longer served.");
});
