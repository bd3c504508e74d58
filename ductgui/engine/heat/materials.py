"""The conductivity of a wall's material, from the ht library's copy of DIN EN 12524."""

_STEELS = "commercial_steel sheet_metal riveted_steel rusted_steel galvanized_iron galvanized_duct"
_IN_THE_STANDARD = {
    **dict.fromkeys(_STEELS.split(), "Metals, steel"),
    **dict.fromkeys(("cast_iron", "asphalted_cast_iron", "ductile_iron"), "Metals, iron, cast"),
    "stainless_steel": "Metals, stainless steel",
    "drawn_brass": "Metals, brass",
    "copper": "Metals, copper",
    "aluminium": "Metals, aluminium alloys",
    "glass": "Glass, soda lime",
    "pvc": "Plastics, Polyvinylchloride (PVC)",
    "pe": "Plastics, polyethylene / polythene, high density",
}


def conductivity_of(material: str) -> float | None:
    import ht

    return float(ht.k_material(_IN_THE_STANDARD[material])) if material in _IN_THE_STANDARD else None
