"""Each format of the registry, by a sample of it; and the check that a reading is plausible."""

import gzip
from pathlib import Path

import pytest

from analogy_fst import InputError, Lexicon, entries, paradigms
from analogy_fst.formats.corpora.probe import Probe, formats_of
from analogy_fst.formats.registry import INPUT_FORMATS
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import Analyzer, Inflector, Segmenter, read_examples
from tests.common import ROOT
from tests.formats.test_tables import workbook

pytestmark = pytest.mark.filterwarnings("ignore::analogy_fst.formats.text.options.ReadingNote")

WORDS = {"map", "maps", "pen", "pens"}
NODE = "{}\t{}\t{}\t{}\t_\t{}\t0\tdep\t_\t_\n"
SAMPLES = {
    "html": "<!DOCTYPE html>\n<p class=first>Map, <b>map</b>s, pen; pens, map maps.</p>\n",
    "conllu": "".join(NODE.format(1, word, word, "NOUN", "_") + "\n" for word in sorted(WORDS)),
    "dictionary": "map M AE1 P\nmaps M AE1 P S\npen P EH1 N\npens P EH1 N Z\n",
    "hunspell": "4\nmap/A\nmaps/B\npen/A\npens\n",
    "analyses": "map:map<n><sg>\nmaps:>:map<n><pl>\npen:pen<n><sg>\npens:<:pen<n><pl>\n",
    "paralex": "form_id,lexeme,cell,orth_form\n1,m,sg,map\n2,m,pl,maps\n3,p,sg,pen\n4,p,pl,pens\n"
    "5,p,du,#DEF#\n",
    "cldf": "ID,Language_ID,Parameter_ID,Form\n"
    + "".join(f"en-{word},en,thing,{word}\n" for word in sorted(WORDS)),
    "morphynet": "".join(f"{word[:2]}\t{word}\tN\tN\tp\tsuffix\n" for word in sorted(WORDS)),
    "tag-columns": "map\tmap\tN\tSG\nmap\tmaps\tN\tPL\npen\tpen\tN\tSG\npen\tpens\tN\tPL\n",
    "wide": "id\tsingular\tplural\tgloss\nn1\tmap\tmaps\tchart\nn2\tpen\tpens\tquill\n",
    "cspell": "# things on a desk\nmap\n~maps\n*pen*\npens # several\nmapp\n!mapp\nink+\n",
    "text": "Map, maps, pen; pens, map maps.\n",
    "xlsx": workbook([[word] for word in sorted(WORDS)]),
    "jsonl": "".join(f'{{"word": "{word}"}}\n' for word in sorted(WORDS)),
    "tsv": "map\t3\nmaps\t2\npen\t2\npens\t1\n",
    "csv": "word,count\nmap,3\nmaps,2\npen,2\npens,1\n",
    "semicolon": "word;count\nmap;3\nmaps;2\npen;2\npens;1\n",
    "notation": "map : maps :: pen : pens\n",
    "spaces": "map 3\nmaps 2\npen 2\npens 1\n",
    "lines": "map\nmaps\npen\npens\n",
}
SENTENCES = ["We stream a podcast, as they do.", "Two podcasts were streamed in the garden today."]
PROSE = {"we", "stream", "a", "podcast", "as", "they", "do", "two", "podcasts", "were", "streamed"}
PROSE |= {"in", "the", "garden", "today"}
NOUNS = ["map", "pen", "desk", "lamp", "ship", "door"]


@pytest.fixture
def notes():
    return []


@pytest.fixture
def words(write, notes):
    def words(content, name="file", **options):
        return set(Lexicon.load(write(name, content), notify=notes.append, **options))

    return words


@pytest.fixture
def examples(write):
    def examples(content, **options):
        found = read_examples(write("file", content), "inflect", **options)
        return [(lemma, form, tags) for (lemma, tags), form in found]

    return examples


@pytest.mark.parametrize("name", INPUT_FORMATS)
def test_each_format_is_recognised_and_can_be_named(words, write, name):
    assert words(SAMPLES[name]) == words(SAMPLES[name], input_format=name) == WORDS
    if name != "notation":  # Grids are recognised before any list.
        probe = Probe(Source(write("file", SAMPLES[name]), ReadOptions()))
        assert next(formats_of(probe))[0] == name


@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"notation", "xlsx"}))
def test_a_guess_is_shown_by_a_record_and_survives_how_files_are_saved(words, notes, name):
    assert words(gzip.compress(SAMPLES[name].replace("\n", "\r\n").encode("utf-16"))) == WORDS
    is_evident = name in ("jsonl", "tsv", "csv", "semicolon", "lines")
    assert any("'map" in note for note in notes) != is_evident


@pytest.mark.parametrize(
    "line",
    [
        *("{0}\t{1}", "{0}\teng\t{1}", "eng\t{1}", "doc-{0}\t{1}", "\t{1}", "    {1}", "{0} {1}"),
        *('{0},eng,"{1}"', "{0};eng;{1}", "English\t{1}"),
        *("utt-{0} {1}", "LJ001-000{0}|{1}", "GEN 1:{0} {1}", "__label__eng {1}"),
        *("{0}\teng\t{1}\tann\t\\N\t2010-09-01 12:00:00", '{{"id": {0}, "text": "{1}"}}'),
    ],
)
def test_a_corpus_may_have_labels_before_its_sentences(words, line):
    content = "".join(line.format(*numbered) + "\n" for numbered in enumerate(SENTENCES, 1))
    assert words(content) == PROSE


@pytest.mark.parametrize("first", ["Go.", "Go\xa0today"])
def test_a_first_sentence_without_spaces_is_no_header(words, first):
    rows = enumerate([first, *SENTENCES], 1)
    assert words("".join(f"{number}\t{text}\n" for number, text in rows)) == PROSE | {"go"}


def test_a_corpus_of_several_languages_may_start_without_spaces(words, notes):
    rows = [("cmn", "我们走吧！")] * 300 + [("eng", text) for text in SENTENCES]
    content = "".join(f"{n}\t{code}\t{text}\n" for n, (code, text) in enumerate(rows, 1))
    assert words(content, "sentences.csv") == PROSE | set("我们走吧")
    assert any(
        "2 languages are mixed, such as cmn (300 rows), eng (2 rows)" in one for one in notes
    )


def test_chinese_is_cut_at_its_spaces_or_else_with_a_note(words, notes):
    assert words("我们 明天 去 北京。\n他们 喜欢 北京！\n") == {
        "我们",
        "明天",
        "去",
        "北京",
        "他们",
        "喜欢",
    }
    assert not any("single characters" in note for note in notes)
    assert words("我们去北京。\n") == set("我们去北京")
    assert any("single characters" in note for note in notes)
    assert words("我们\n北京\n") == {"我们", "北京"}


def test_sentences_with_their_translations_are_no_wide_table(words):
    first = "At present we stream a podcast."
    rows = [(1, first, 7, "Zur Zeit streamen wir einen Podcast.")]
    rows += [(n, text, n + 7, text.replace("e", "a")) for n, text in enumerate(SENTENCES * 3, 2)]
    assert words("\n".join("\t".join(map(str, row)) for row in rows)) == PROSE | {"at", "present"}


@pytest.mark.parametrize(
    ("main", "content", "others"),
    [
        ("xx_1K-sentences.txt", "1\tMap, maps, pen; pens, map maps.\n", ["xx_1K-sources.txt"]),
        ("forms.csv", SAMPLES["cldf"], ["Wordlist-metadata.json", "languages.csv"]),
        ("xx_forms.csv", SAMPLES["paralex"], ["xx.package.json", "xx_cells.csv"]),
    ],
)
def test_of_a_dataset_only_the_words_are_taken(run, write, tmp_path, main, content, others):
    (tmp_path / "set").mkdir()
    write(f"set/{main}", content)
    for name in others:
        write(f"set/{name}", "1\tBUILD_DATE\t2021-02-01\n")
    found = run("compile", "set", "-o", "-", "--format", "text")
    assert set(found.stdout.split()) == WORDS
    assert f"taking only {main}" in found.stderr


@pytest.mark.parametrize("line", ["{0}\t{1}", "{1}\t{0}", "{0} {1}", "{0},{1}"])
def test_the_numbers_of_rows_are_no_counts(write, notes, line):
    def loaded(numbers):
        content = "\n".join(map(line.format, numbers, NOUNS))
        return Lexicon.load(write("list", content), notify=notes.append)

    assert loaded([1, 2, 3, 5, 8, 13]).frequency("door") == 13
    numbered = loaded(range(101, 107))
    assert (set(numbered), numbered.frequency("door")) == (set(NOUNS), None)
    assert any("those of the rows" in note for note in notes)


def test_a_trie_is_refused_by_name(words):
    with pytest.raises(InputError, match="cspell-trie reader FILE"):
        words("#!/usr/bin/env cspell-trie reader\nTrieXv3\nbase=32\n__DATA__\nmap$s$4\n")


def test_prose_may_have_a_tab_here_and_there(words):
    assert words(f"{SENTENCES[0]}\n{SENTENCES[1].replace(' today', chr(9) + 'today')}\n") == PROSE


def test_text_in_a_column(words):
    rows = [f'{number},"{text}",Ann' for number, text in enumerate(SENTENCES)]
    posts = "\n".join(["id,text,author", *rows])
    for options in {}, {"columns": "text"}, {"columns": "2"}:
        assert words(posts, **options) == PROSE
    assert words(posts, columns="text", input_format="text") == PROSE
    assert words(posts, columns="author", input_format="text") == {"ann"}
    assert words(posts, columns="text", input_format="csv") == set(SENTENCES)
    assert words(workbook([[str(n), text] for n, text in enumerate(SENTENCES)])) == PROSE


@pytest.mark.parametrize(
    "entries",
    [
        ["New York", "São Paulo", "St. Louis", "Rio de Janeiro", "Washington, D.C.", "Ulan Bator"],
        ["kick the bucket", "by and large", "give up", "once in a blue moon", "as well", "at all"],
        ["*bher", "*kwis", "*treyes", "*wodr", "*ped", "*dwo"],
        ["#", "#hashtag", "C++", "!Kung", "a|b", "EU:n", "<3"],
    ],
)
def test_phrases_names_and_signs_still_load(words, entries):
    assert words("\n".join(entries)) == set(entries)
    assert words(
        "\n".join(f"{entry}\tWhat it means is said in this sentence." for entry in entries)
    )


def test_a_column_of_ids_or_languages_is_passed_over(words, notes):
    assert words("".join(f"w{n:03}\teng\t{noun}\n" for n, noun in enumerate(NOUNS))) == set(NOUNS)
    assert "column 3, as 'map' is" in notes[0]


@pytest.mark.parametrize(
    "line", ["{0}|NOUN|12", "<entry>{0}</entry>", "{0}={0}s", "7\thttps://example.org/{0}"]
)
def test_what_looks_like_no_words_is_refused(words, line):
    content = "\n".join(map(line.format, NOUNS))
    with pytest.raises(InputError, match=r"file: .* like words: the first is '.*map.*input_format"):
        words(content)
    named = "tsv" if "\t" in line else "lines"
    assert len(words(content, input_format=named)) == len(NOUNS)


def test_marks_that_cling_and_a_missing_space(words):
    text = (
        "The garden\u202f! The teacher\u200e left the garden.Then we saw example.com and D.C. too."
    )
    assert words(text) == {
        *("the", "garden", "teacher", "left", "then", "we", "saw", "example.com", "and"),
        *("D.C", "too"),
    }


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("took out:take<vblex><past># out", ("take out", "took out", "vblex;past")),
        ("dime:decir<v><p2><sg>+yo<prn><p1><sg>", ("decir", "dime", "v;p2;sg;yo.prn.p1.sg")),
        ("~an:a<det>", ("a", "an", "det")),
        ("c\\:d:c\\:d<n>", ("c:d", "c:d", "n")),
        ("kot+N+GEN+SG:kota", ("kot", "kota", "N;GEN;SG")),
        ("kota:@P.x.y@kot+N+GEN@0@\t0.5", ("kot", "kota", "N;GEN")),
        ("talo[N][INE]:talossa", ("talo", "talossa", "N;INE")),
    ],
)
def test_analyses(examples, line, row):
    assert examples(f"{line}\n__REGEXP__[0-9]+:__REGEXP__[0-9]+<num>\n") == [row]


def test_paralex_and_wide_tables_name_lexemes_by_a_form(examples):
    rows = [
        ("map", "map", "sg"),
        ("map", "maps", "pl"),
        ("pen", "pen", "sg"),
        ("pen", "pens", "pl"),
    ]
    assert examples(SAMPLES["paralex"]) == rows
    assert examples("lexeme,sg,pl\nl1,map,maps\nl2,pen,pens\n") == rows
    assert (
        examples(workbook([["", "sg", "pl"], ["1", "map", "maps"], ["2", "pen", "pens"]])) == rows
    )
    phones = "lexeme,cell,phon_form\nMAP_1,sg,m a p\nMAP_1,pl,m a p s\n"
    assert examples(phones) == rows[:2]
    variants = "lemma\tpast\tgerund\ndream\tdreamed/dreamt\tdreaming\nmay\tmight\t—\n"
    assert [form for _, form, _ in examples(variants)] == ["dreamed", "dreamt", "dreaming", "might"]


@pytest.mark.parametrize("name", ["paralex", "cldf", "wide"])
def test_a_title_may_stand_above_a_header(words, name):
    sign = "\t" if name == "wide" else ","
    assert words(f"My nouns{sign * 3}\n{sign * 3}\n{sign}Forms{sign * 2}\n{SAMPLES[name]}") == WORDS


def test_a_wide_table_gives_paradigms(write):
    found = paradigms(
        write("wide.tsv", "lexeme\tsg\tpl\nl1\tmap\tmaps\nl2\tdesk\t\nl3\tpen\tpens\n")
    )
    assert {one.lemma: dict(zip(one.tags, one.forms, strict=True)) for one in found} == {
        "map": {"sg": "map", "pl": "maps"},
        "pen": {"sg": "pen", "pl": "pens"},
        "desk": {"sg": "desk"},
    }


def test_columns_that_are_named_for_the_training_file_do_not_bind_the_input(run, write):
    rows = "".join(f"{noun}s,{noun},pl\n" for noun in NOUNS)
    write("train.csv", "orth_form,lexeme,cell\n" + rows)
    arguments = "predict", "inflect", "--train", "train.csv", "-"
    found = run(*arguments, "--columns", "lexeme,orth_form,cell", stdin="book\tpl\n")
    assert sorted(found.stdout.split()) == ["book", "books", "pl"]


def test_several_columns_of_tags_are_one_bundle(run, write):
    rows = [("teach", "er", "N"), ("sing", "er", "N"), ("read", "able", "J"), ("wash", "able", "J")]
    write("derived.tsv", "".join(f"{w}\t{w}{a}\tV\t{p}\t{a}\tsuffix\n" for w, a, p in rows))
    found = run(
        "predict", "inflect", "--train", "derived.tsv", "-", stdin="paint\t\tV\tN\ter\tsuffix"
    )
    assert found.stdout == "paint\tpainter\tfrom=V;to=N;suffix=er\n"
    write("split.tsv", SAMPLES["tag-columns"])
    for given in "desk\t\tN\tPL", "desk\tN\tPL", "desk\tN;PL":
        found = run("predict", "inflect", "--train", "split.tsv", "-", stdin=given)
        assert found.stdout == "desk\tdesks\tN;PL\n"


@pytest.mark.parametrize("header", ["", "lemma\tform\n", "Lemma\tWortform\n"])
def test_lemma_and_form_without_tags(write, header):
    path = write("pairs.tsv", header + "".join(f"{noun}\t{noun}s\n" for noun in NOUNS))
    assert len(read_examples(path, "analyze")) == len(NOUNS)
    assert Analyzer().fit(path).predict("books")[0].output == ("book", "")
    ((best,),) = Inflector().fit(path).predict_many(write("new.txt", "book\n"))
    assert best.output == "books"


@pytest.mark.parametrize("line", ["{1}\t{0}\t{2}", "{1}\t{2}\t{0}", "{1}\t{0}"])
def test_the_column_that_repeats_has_the_lemmas(examples, run, write, line):
    cells = {"": "N;SG", "s": "N;PL", "'s": "N;GEN"}
    rows = [(noun, noun + end, tags) for noun in NOUNS for end, tags in cells.items()]
    content = "\n".join(line.format(*row) for row in rows)
    assert [row[:2] for row in examples(content)] == [row[:2] for row in rows]
    found = run("predict", "analyze", "--train", write("train", content), "-", stdin="books")
    assert found.stdout.rstrip() == line.format("book", "books", "N;PL")
    assert "lemma 'map'" in found.stderr


def test_phones_before_their_words_are_refused(write):
    path = write("phones.tsv", "".join(f"{' '.join(noun)}\t{noun}\n" for noun in NOUNS))
    with pytest.raises(InputError, match="the first is 'm a p'; columns='2,1'"):
        read_examples(path, "pronounce")
    assert read_examples(path, "pronounce", columns="2,1")[0][0] == "map"


def test_lemmas_with_their_forms_are_no_morphs(write):
    rows = "".join(f"{noun}\t{noun}s\n" for noun in NOUNS) + "festnehmen\tnehmen fest\n"
    with pytest.raises(InputError, match="look like no morphs"):
        Segmenter().fit(write("forms.tsv", rows))


def test_other_columns_are_tried_and_a_header_is_no_example(examples):
    rows = [(noun, noun + "s", "many") for noun in NOUNS]
    lines = [
        f"{' '.join(form)}\t{lemma}\tx{n}q\t{form}\t{tags}\n"
        for n, (lemma, form, tags) in enumerate(rows)
    ]
    assert examples("".join(lines)) == rows
    glossed = [f"{lemma}\t{lemma[::-1].upper()}zz qq\t{form}\tN;PL\n" for lemma, form, _ in rows]
    assert examples("".join(glossed)) == [(lemma, form, "N;PL") for lemma, form, _ in rows]
    german = "Grundform\tWortform\tMerkmale\n" + "".join(f"{n}\t{n}s\tN;PL\n" for n in NOUNS)
    assert len(examples(german)) == len(NOUNS) == len(examples(german, input_header=False)) - 1


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("{0}\t{0}s\t{0}ed", "the tags look like further forms"),
        ("{0}\tXYZQW{1}qw\tN;PL", "the forms do not resemble their lemmas"),
    ],
)
def test_what_looks_like_no_examples_is_refused(examples, row, cause):
    content = "\n".join(row.format(noun, number) for number, noun in enumerate(NOUNS))
    with pytest.raises(InputError, match=f"file: {cause}.* lemma 'map'.* columns"):
        examples(content)
    assert len(examples(content, columns="1,2,3")) == len(NOUNS)


def test_a_capital_that_only_starts_a_sentence_is_no_inflection(examples):
    words = [
        [("İller", "il", "NOUN"), ("Ankara'da", "Ankara", "PROPN")],
        [("“", "“", "PUNCT"), ("Irmaklar", "ırmak", "NOUN"), ("Evler", "ev", "NOUN")],
        [("Hunde", "Hund", "NOUN"), (":", ":", "PUNCT"), ("Went", "go", "VERB")],
    ]
    content = "\n".join(
        "".join(NODE.format(at, *word, "_") for at, word in enumerate(sentence, 1))
        for sentence in words
    )
    forms = [form for _, form, _ in examples(content) if form[0].isalpha()]
    assert forms == ["iller", "Ankara'da", "ırmaklar", "Evler", "Hunde", "went"]


@pytest.mark.parametrize(
    "line", ["{word} {morphs}", "{word}\t{morphs}", "{morphs}"], ids=["spaces", "tab", "alone"]
)
@pytest.mark.parametrize("sign", [" ", "|", " + ", "-"])
def test_flat_morphs_come_back_in_their_own_notation(write, tmp_path, line, sign):
    if line == "{morphs}" and sign in (" ", "-"):  # These may be part of a word.
        line = "{word}\t{morphs}"
    parts = [("un", "kind"), ("un", "fair"), ("kind", "ly"), ("fair", "ly"), ("fair",)]
    rows = [line.format(word="".join(one), morphs=sign.join(one)) for one in parts]
    model = Segmenter().fit(write("morphs.txt", "\n".join(rows)))
    model.save(tmp_path / "model")
    for one in model, Segmenter.load(tmp_path / "model"):
        assert one.predict("unsafe")[0].output == f"un{sign}safe"
    assert model.evaluate([("safely", f"safe{sign}ly")]).accuracy == 100


def test_several_corpora_and_a_folder(run, write, tmp_path):
    dictionary = ROOT / "examples" / "english.dic"
    (tmp_path / "texts" / "more").mkdir(parents=True)
    first = write("texts/a.txt", "The students stream a podcast in the garden.")
    second = write("texts/more/b.md", "They streamed two podcasts, and now they are streaming.")
    write("texts/README.md", "Gathered by crawlers, crawling and crawled.")
    write("texts/logo.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe\x80")
    whole = run(
        "entries", dictionary, write("all.txt", f"{first.read_text()}\n\n{second.read_text()}")
    )
    assert "stream/SDG" in whole.stdout
    assert run("entries", dictionary, first, second).stdout == whole.stdout
    of_folder = run("entries", dictionary, "texts")
    assert of_folder.stdout == whole.stdout
    assert of_folder.stderr.count("skipped") == 2
    assert entries(dictionary, "texts") == entries(dictionary, [first, Path(second)])
    assert run("paradigms", "texts").stdout == run("paradigms", "all.txt").stdout != ""
    listing = "-o", "-", "--format", "tsv"
    assert run("compile", "texts", *listing).stdout == run("compile", "all.txt", *listing).stdout
    write("texts/more/b.md", (ROOT / "examples" / "unknown.txt").read_text())
    extend = "extend", ROOT / "examples" / "words.txt", "--candidates"
    assert run(*extend, "texts").stdout == run(*extend, first, "--candidates", second).stdout != ""
    assert "also an input" in run("entries", dictionary, "texts", "-o", first, status=2).stderr


def test_a_slip_that_hunspell_survives_and_a_dictionary_cut_short(run, write, tmp_path):
    write(
        "slip.aff",
        "SET UTF-8\nSFX S Y 2\nSFX S 0 s [^y]\nSFT S y ies y\n\nSFX D Y 1\nSFX D 0 ed .\n",
    )
    write("slip.dic", "118\ncat/S\npony/S\nwalk/D\n")
    notes = run("compile", "slip.dic", "--expand", "-o", "forms.txt").stderr
    assert (tmp_path / "forms.txt").read_text() == "cat\ncats\nponies\npony\nwalk\nwalked\n"
    assert "slip.aff:4: 'SFT' is taken for SFX" in notes
    assert notes.count("slip.dic:1: 118 entries are declared, and 3 found") == 1
