"""The language of the terminal."""

from checker.language import speak
from checker.session import Options, Session


def speak_for(options: Options, path: str = "design.yaml") -> None:
    """Set the language that the options, or else the config of that file, choose."""
    session = Session(options)
    speak(session.language([session.config_for(path)]))
