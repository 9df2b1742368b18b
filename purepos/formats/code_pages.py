"""The code page in which Windows, and so Excel, saves the text of each language."""

from purepos.formats.decoding import CodePage, Encoding

_LANGUAGES = {
    "Windows-1250": "bs cs dsb hr hsb hu pl ro sk sl sq sr",
    "Windows-1251": "ab be bg bxr kk kpv ky mk myv orv ru tt uk",
    "Windows-1252": "af br ca cy da de en es eu fi fo fr frm fy ga gd gl ht id is it jv la lb lij ms nb nds nl nn no "
    "oc pcm pt scn se sme sv sw wo",
    "Windows-1253": "el",
    "Windows-1254": "az kmr tr uz",
    "Windows-1255": "hbo he yi",
    "Windows-1256": "ar fa ur",
    "Windows-1257": "et lt lv",
    "Windows-1258": "vi",
    "cp874": "th",
    "cp932": "ja",
    "cp949": "ko",
    "gbk": "zh",
}


def encoding_for(language: str | None, asked: str | None = None) -> Encoding:
    """Returns how to decode a user's files: as they `asked`, or else as Unicode or in the language's code page."""
    pages = (CodePage(name) for name, languages in _LANGUAGES.items() if language in languages.split())
    return asked or next(pages, None)
