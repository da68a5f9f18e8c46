"""The titles of the study's tabs, and its units."""

LIMITS_TAB, SEPARATION_TAB, SYSTEMS_TAB = "Limits", "Separation", "Systems"
ORBIT_TAB, SIMULATION_TAB, MASK_TAB, CALCULATION_TAB = "Orbit", "Simulation", "Own mask", "Calculation"

EPFD_UNIT, PFD_UNIT, PSD_UNIT = "dB(W/m²)", "dB(W/m²/4 kHz)", "dB(W/4 kHz)"
