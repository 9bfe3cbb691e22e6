/** The height of the bar that stays above a recording, with its title and the way back. */
export const TOP_BAR_PX = 44;
