"""The design codes, and the pressure chamber that carries one."""
