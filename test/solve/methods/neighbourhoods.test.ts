import { itFindsWhatBruteForceFinds } from "./alone.js";

itFindsWhatBruteForceFinds("neighbourhoods");
