"""Writes MusicXML 4.0, which score editors such as MuseScore open."""
