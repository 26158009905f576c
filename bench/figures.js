// npm run figures: redraws the pictures of docs/accuracy.md, and prints the numbers that its text quotes.
// With --draft FOLDER it draws them quickly, from fewer points, into that folder.
require("./figures/convergence")();
require("./figures/theory")();
require("./figures/practice")();
require("./figures/speed")();
