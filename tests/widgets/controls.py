import html
import re


def parts(widget, kind):
    """The visible widgets of one class inside another."""
    if widget.layout.display == "none":
        return []
    inside = [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]
    return [widget] * any(base.__name__ == kind for base in type(widget).__mro__) + inside


def words(widget):
    """The text that a user sees."""
    markup = " ".join(part.value for part in parts(widget, "HTML"))
    spaced = re.sub(r"</(td|th|p)>|<br>", " ", markup)
    return " ".join(html.unescape(re.sub("<.*?>", "", spaced)).split())


def marked(widget):
    return re.findall(r"<mark>(?:<b>)?(.*?)<", widget.value)
