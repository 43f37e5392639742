"""The recommended model: functions of a solute, a Medium and the constants passed in."""
