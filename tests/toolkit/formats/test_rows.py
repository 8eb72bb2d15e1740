"""Edge lists, adjacency lists and matrices: the graph that the author meant, and what is said."""

import re

import pytest

import vecolor
from helpers import drawn, heard, write

ABC, ONE_TWO_THREE, TENS = "a~b|a~c|b~c", "1~2|1~3|2~3", "10~11|10~12|11~12"
K3, PATH, SQUARE = "0~1|0~2|1~2", "0~1|1~2", "1~2|1~4|2~3|3~4"
GRID = "(0, 0)~(0, 1)|(0, 0)~(1, 0)"
READ_QUIETLY = {
    "count line: names a new vertex": ("5 2\n0 1\n1 2\n", "0~1|1~2|3|4"),
    "count line: from 1": ("4 2\n1 2\n2 3\n", "1~2|2~3|4"),
    "count line: a loop": ("3 3\n1 2\n2 3\n3 1\n", ONE_TWO_THREE),
    "count line: commas": ("3,2\n0,1\n1,2\n", PATH),
    "count line: each edge both ways": ("3 2\n0 1\n1 0\n1 2\n2 1\n", PATH),
    "count line: vertices alone": ("4\n0 1\n1 2\n", "0~1|1~2|3"),
    "count line: on two lines": ("4\n2\n0 1\n1 2\n", "0~1|1~2|3"),
    "count line: of a matrix": ("3 3 2\n1 2\n2 3\n", "1~2|2~3"),
    "count line: over names": ("3 3\na b\nb c\nc a\n", ABC),
    "count line: under a comment": ("# a path\n\n3 2\n0 1\n1 2\n", PATH),
    "count line: over an adjacency list": ("3 3\n1 2 3\n2 3\n3\n", ONE_TWO_THREE),
    "count line: over colons": ("3\n1: 2 3\n2: 3\n3:\n", ONE_TWO_THREE),
    "no count line: the counts do not fit": ("3 1\n1 2\n2 3\n", ONE_TWO_THREE),
    "count line: over a header": ("3,1\nsource,target\n0,1\n", "0~1|2"),
    "no count line: under a header": ("source,target\n3,1\n0,1\n", "0~1|1~3"),
    "label: a hash": ("a,b\n#1,b\n", "#1~b|a~b"),
    "label: brackets": ("[a],[b]\n[b],c\n", "[a]~[b]|[b]~c"),
    "no count line: one edge": ("2 1\n", "1~2"),
    "header: last": ("1,2\n2,3\n3,1\nsource,target\n", ONE_TWO_THREE),
    "header: again": ("from,to\na,b\nfrom,to\nb,c\nc,a\n", ABC),
    "header: with an affix": ("From Node;To Node\na;b\nb;c\nc;a\n", ABC),
    "header: numbered": ("node_1,node_2\na,b\nb,c\nc,a\n", ABC),
    "header: letters": ("u v\n1 2\n2 3\n3 1\n", ONE_TWO_THREE),
    "no header: letters in use": ("u,v\nv,w\nw,u\n", "u~v|u~w|v~w"),
    "no header: numbered labels": (
        "node0,node1\nnode1,node2\nnode2,node3\n",
        "node0~node1|node1~node2|node2~node3",
    ),
    "no header: words in use": ("start,end\nstart,a\na,end\n", "a~end|a~start|end~start"),
    "index: pandas": (",0,1\n0,10,11\n1,11,12\n2,12,10\n", TENS),
    "index: pandas, two rows": (",0,1\n0,10,11\n1,11,12\n", "10~11|11~12"),
    "index: R": ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n"3","c","a"\n', ABC),
    "index: unknown names": (",foo,bar\n0,a,b\n1,b,c\n2,c,a\n", ABC),
    "index: last": ("u,v,\n10,11,0\n11,12,1\n", "10~11|11~12"),
    "a Markdown fence": ("```csv\na,b\n```\n", "a~b"),
    "brackets that a spreadsheet split": ('"(1"," 2)"\n"(1"," 3)"\n', "1~2|1~3"),
    "indented": ("\ta\tb\n\tb\tc\n\tc\ta\n", ABC),
    "bars": ("New York|Boston\nBoston|Salem\n", "Boston~New York|Boston~Salem"),
    "bars in labels": ("gi|1 gi|2\n", "gi|1~gi|2"),
    "semicolons at the ends": ("1 2;\n2 3;\n3 1;\n", ONE_TWO_THREE),
    "NumPy's floats": (f"{1:.18e} {2:.18e}\n{2:.18e} {3:.18e}\n", "1~2|2~3"),
    "cell: commas": ('cell,neighbors\na,"b,c"\nb,c\nc,\n', ABC),
    "cell: spaces": ("node,neighbours\na,b c\nb,a c\nc,a b\n", ABC),
    "cell: semicolons": ("source,target\na,b;c\nb,c\n", ABC),
    "cell: a list": ("id,adjacent\na,\"['b', 'c']\"\nb,\"['c']\"\nc,[]\n", ABC),
    "cell: brackets and no quotes": ("a,[b, c]\nb,[a, c]\nc,[a, b]\n", ABC),
    "cell: past the heading": ("cell,neighbors\na,b,c\nb,c\nd\n", ABC + "|d"),
    "cell: several columns": ("cell,neighbor1,neighbor2\na,b,c\nb,c,\n", ABC),
    "cell: labels with spaces": (
        'cell,neighbors\nA 1,"B 1, C 1"\nB 1,C 1\n',
        "A 1~B 1|A 1~C 1|B 1~C 1",
    ),
    "label: spaces": ("source,target\nBoston,New York\n", "Boston~New York"),
    "label: commas": (
        'source,target\n"Li, A","Wu, B"\n"Wu, B","Ng, C"\n',
        "Li, A~Wu, B|Ng, C~Wu, B",
    ),
    "label: hyphens": ("A - North,B - South\nB - South,C-3\n", "A - North~B - South|B - South~C-3"),
    "label: colons": ("10:30 11:00\n11:00 12:15\n", "10:30~11:00|11:00~12:15"),
    "label: percent": ("%1 %2\n%2 %3\n", "%1~%2|%2~%3"),
    "adjacency: NetworkX's": ("#x\n0 1 2\n1 2\n2\n3\n", K3 + "|3"),
    "adjacency: a path": ("0 1\n1 2\n2\n", PATH),
    "adjacency: regular": ("a b c\nb a c\nc a b\n", ABC),
    "adjacency: one neighbor each": ("1: 2\n2: 3\n3: 1\n", ONE_TWO_THREE),
    "adjacency: tight colons": ("1:2,3\n2:1,3\n3:1,2\n", ONE_TWO_THREE),
    "adjacency: showg's": ("0 : 1 2;\n1 : 0 2;\n2 : 0 1;\n", K3),
    "adjacency: Python's": ("{0: [1, 2], 1: [2],\n 2: []}\n", K3),
    "adjacency: tuples": ("(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)\n", GRID),
    "matrix: a star, whose rows could be edges": ("0 1 1\n1 0 0\n1 0 0\n", "0~1|0~2"),
    "matrix: floats": ("0.0,1.0,0.0\n1.0,0.0,1.0\n0.0,1.0,0.0\n", PATH),
    "matrix: no gaps": ("010\n101\n010\n", PATH),
    "matrix: under its order": ("3\n0 1 0\n1 0 1\n0 1 0\n", PATH),
    "matrix: NumPy's": ("[[0 1 0]\n [1 0 1]\n [0 1 0]]\n", PATH),
    "matrix: Sage's": ("[0 1 0]\n[1 0 1]\n[0 1 0]\n", PATH),
    "matrix: no edge": ("0 0\n0 0\n", "0|1"),
    "matrix: lower half": ("0\n1 0\n0 1 0\n", PATH),
    "matrix: labelled": (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", ABC),
    "matrix: two labels": (",a,b\na,0,1\nb,1,0\n", "a~b"),
    "matrix: numbers as labels": (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", PATH),
    "matrix: columns in another order": ("x,c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", "a~b|b~c"),
    "matrix: R's table": ('"a" "b" "c"\n"a" 0 1 1\n"b" 1 0 1\n"c" 1 1 0\n', ABC),
    "matrix: R's V1": ('"","V1","V2","V3"\n"1",0,1,1\n"2",1,0,1\n"3",1,1,0\n', ONE_TWO_THREE),
    "matrix: labels last": ("c,b,a,\n1,1,0,a\n1,0,1,b\n0,1,1,c\n", ABC),
    "matrix: labels above": ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", PATH),
    "matrix: labels beside": ("a,0,1,1\nb,1,0,1\nc,1,1,0\n", ABC),
    "matrix: after colons": ("a: 0 1 1\nb: 1 0 1\nc: 1 1 0\n", ABC),
    "matrix: crosses in one half": (",a,b,c\na,,x,x\nb,,,x\nc\n", ABC),
    "matrix: truth values": (",a,b\na,False,True\nb,True,False\n", "a~b"),
    "square brackets": ("[1, 2]\n[2, 3]\n[3, 1]\n", ONE_TWO_THREE),
    "braces, with commas": ("{1,2},\n{2,3},\n{3,1}\n", ONE_TWO_THREE),
    "quoted in brackets": ("('a', 'b')\n('b', 'c')\n(\"c\", \"a\")\n", ABC),
    "Python's list": ("[(1, 2), (2, 3), (3, 1)]", ONE_TWO_THREE),
    "a list on several lines": ("[(1, 2), (2, 3),\n (3, 4), (4, 1)]", SQUARE),
    "JSON's list, indented": ("[\n [\n 1,\n 2\n ],\n [\n 2,\n 3\n ]\n]", "1~2|2~3"),
    "Mathematica's list": ("{1 <-> 2, 2 <-> 3, 3 <-> 1}", ONE_TWO_THREE),
    "pairs on one line": ("(1,2), (2,3), (3,1)\n", ONE_TWO_THREE),
    "dashes": ("a--b\nb -- c;\nc - a\n", ABC),
    "hyphens": ("1-2\n2-3\n3-1\n", ONE_TWO_THREE),
    "a chain": ("a -- b -- c -- a\n", ABC),
    "dashes between spaced labels": ("New York -- San Jose\n", "New York~San Jose"),
    "percent comments": ("%a comment\n% another, longer\n1 2 % why\n2 3\n", "1~2|2~3"),
    "hash comments in CSV": ("#made by us\na,b\nb,c\nc,a\n", ABC),
    "KONECT's isolated vertices": ("% sym unweighted\n% 1 3 3\n1 2\n", "1~2|3"),
    "tuples": ("(0, 0) (0, 1)\n(0, 0) (1, 0)\n", GRID),
    "tuples and commas": ("(0, 0),(0, 1)\n(0, 0),(1, 0)\n", GRID),
    "tuples in quotes": ('source,target\n"(0, 0)","(0, 1)"\n"(0, 0)","(1, 0)"\n', GRID),
    "tuples in pairs": ("((0, 0), (0, 1))\n((0, 0), (1, 0))\n", GRID),
    "tuples and dashes": ("(0, 0) -- (0, 1)\n(0, 0) -- (1, 0)\n", GRID),
}
READ_WITH_A_WARNING = [
    ("3 2\n1 2\n1 3\n", ONE_TWO_THREE, "read as an edge.*count line.*--count-line"),
    ("4 2\n1 2 7\n2 3 7\n", "1~2|2~3|4", "left out the data"),
    ("4 9\n0 1\n1 2\n2 3\n", "0~1|1~2|2~3|4~9", "cut short.*--skip-lines 1"),
    ("3 1\na b\n", "a~b|unnamed 1", "adds 1 isolated"),
    ("a,b\nb,c\nsource,target\nz,a\n", "a~b|a~z|b~c", "taken for a header.*--no-header"),
    ("a,b\nsource,target\nx,y\n", "a~b|x~y", "taken for a header"),
    ("Our net, in May\n\nsource,target\na,b\n", "a~b", "as a title.*--skip-lines 0"),
    ("1,2\n2,3\n3,1\nfoo,bar\n", ONE_TWO_THREE, "taken for a header"),
    ("foo,bar\na,b\n", "a~b|bar~foo", "read as an edge.*--header"),
    ("0,1\na,b\nb,c\n", "a~b|b~c", "taken for a header"),
    ("0,1\n10,11\n", "0~1|10~11", "read as an edge.*--header"),
    ("Id,Source,Target,Type\n0,a,b,Undirected\n", "a~b", "left out the column.*'Id', 'Type'"),
    ("#,src,dst\n1,a,b\n2,b,c\n", "a~b|b~c", "left out the column"),
    ("no,foo,bar\n1,10,11\n2,11,12\n", "10~11|11~12", "left out the column"),
    ('"from" "to"\n"1" 10 11\n"2" 11 12\n', "10~11|11~12", "row number"),
    ('"foo" "bar"\n"1" "a" "b"\n"2" "b" "c"\n', "a~b|b~c", "row number"),
    ("0,a,b\n1,b,c\n2,c,a\n", ABC, "row number"),
    ("0,0,1\n1,0,2\n2,1,2\n", K3, "row number"),
    ("0,10,11\n1,11,12\n", "0~10|1~11", "--columns 2 3"),
    ('source,target\na,"b,c"\n', "a~b,c", "one label.*--input-format adjacency"),
    ("1 2 4\n2 1 3\n3 2 4\n4 3 1\n", SQUARE, "two neighbors.*--input-format edges"),
    ("1: 2 3\n2: 1\n3:\n", "1~2|1~3", "'1' lists '3', which does not"),
    ("0 5 0\n5 0 7\n0 7 0\n", PATH, "adjacency matrix.*--input-format edges"),
    ("a b {'w': 1, 'c': 2}\nb c {'w': 1, 'c': 2}\n", "a~b|b~c", "left out the data"),
    ("(1, 2, {'w': 1})\n(2, 3, {'w': 2})\n", "1~2|2~3", "left out the data"),
    ("(1, 2, 7)\n(2, 5, 9)\n", "1~2|2~5", "left out the data"),
    ("a -- b 5\nb -- c 7\n", "a~b|b~c", "left out the data"),
    ("a b 1,5\nb c 2,5\n", "a~b|b~c", "left out the data"),
    ("North,b\nnorth,b\n", "North~b|b~north", "'North' and 'north'.*--ignore-case"),
    ("1,2\n2,NA\n", "1~2|2~NA", "missing value"),
    ("source,target\n", "", "no edge"),
    ("07 8\n7 9\n", "07~8|7~9", "'07' and '7'"),
]
REFUSED = [
    ("4 4\n0 1\n1 2\n", "4 edges, but 2 follow.*cut short"),
    ("4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS.*--count-line"),
    ("a a\n", "line 1: vertex 'a' has a self-loop.*--drop-loops"),
    ("a -> b\nb -> c\n", "line 1: the graph is directed.*--undirected"),
    ("% asym unweighted\n1 2\n", "directed.*--undirected"),
    ("0 1 0\n0 0 1\n0 0 0\n", "line 1: .*not symmetric.*--undirected"),
    ("0 1 0\n1 1 1\n0 1 0\n", "line 2: vertex 1 has a self-loop.*--drop-loops"),
    ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", "3 rows and 4 columns"),
    ("0 1 1\n1 0 1\n1 1 0\n\n0 1 0\n1 0 1\n0 1 0\n", "line 5: a second graph"),
    ("1: 2\n2: 1\n\n1: 2\n2: 1\n", "line 4: a second graph"),
    (",a,b,c\nx,0,1,1\ny,1,0,1\nz,1,1,0\n", "row 'x' and no such column"),
    (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\nTotal,2,1,1\n", "line 5: .*row 'Total' and no such"),
    (",a,b,c,Notes\na,0,1,1,ok\nb,1,0,0\nc,1,0,0\n", "column 'Notes' and no such row"),
    (",a,b,c\na,n/a,1,1\nb,1,0,0\nc,1,0,0\n", "line 2: a row of this matrix has 3 numbers"),
    (",a,b\na,0,1\nb,1,0\nc,1,0\n", "row 'c' and no such column"),
    ("0,1,1\n1,0,?\n1,1,0\n", "line 2: a row of this matrix"),
    ("01 02 03\n02 03 04 05\n", "--input-format adjacency.*--columns 1 2"),
    ("vertex,demand\na,2\n", "a table of vertices.*--table"),
    ("e 1 2\ne 2 3\n", "DIMACS"),
    ("# a\nb 1\nc 1\n# b\nc 1\n", "LGL"),
    ("1 One\n2 Two\n#\n1 2\n", "TGF"),
    ("0 2\n1 {}\n2 {}\n1 0\n2 0\n", "multiline adjacency"),
    ("p cnf 2 1\n1 2 0\n", "CNF"),
    ("[" * 60 + "1, 2" + "]" * 60, "levels of nesting"),
    (b">>planar_code<<\x01\x00", "planar_code"),
    (b"MATLAB 5.0 MAT-file\0", "MATLAB"),
]
CHOSEN = [
    ("3 2\n1 2\n1 3\n", {"count_line": True}, "1~2|1~3"),
    ("3 2\n0 1\n1 2\n", {"count_line": False}, "0~1|1~2|2~3"),
    ("foo,bar\na,b\n", {"header": True}, "a~b"),
    ("source,target\na,b\n", {"header": False}, "a~b|source~target"),
    ("x,y\n\nsource,target\na,b\n", {"skip_lines": 0}, "a~b|x~y"),
    ("4 9\n0 1\n1 2\n", {"skip_lines": 1}, PATH),
    ("0,10,11\n1,11,12\n", {"columns": (2, 3)}, "10~11|11~12"),
    ("w,p,q\n5,a,b\n", {"columns": ("p", "q")}, "a~b"),
    ("1 2 3\n2 3\n", {"format": "adjacency"}, ONE_TWO_THREE),
    ('source,target\na,"b,c"\n', {"format": "adjacency"}, "a~b|a~c"),
    ("0 5 6\n5 0 7\n6 7 0\n", {"format": "edges"}, "0~5|6~7"),
    ("0 1\n0 0\n", {"format": "matrix", "undirected": True}, "0~1"),
    ("North,b\nnorth,B\n", {"ignore_case": True}, "North~b"),
    ("a a\nb c\n", {"drop_loops": True}, "b~c|a"),
    ("a -> b, c\nb -> c\n", {"undirected": True}, ABC),
]


def short(value):
    return repr(value)[:30]


@pytest.mark.parametrize("name", ["g.txt", "g.csv"])
@pytest.mark.parametrize("case", READ_QUIETLY)
def test_an_ordinary_file_is_read_with_no_warning(case, name):
    content, graph = READ_QUIETLY[case]
    instance, said = heard(vecolor.read, write(name, content))
    assert (drawn(instance), said) == (graph, "")


@pytest.mark.parametrize("content, graph, message", READ_WITH_A_WARNING, ids=short)
def test_a_doubt_or_a_loss_is_named(content, graph, message):
    instance, said = heard(vecolor.read, write("g.txt", content))
    assert drawn(instance) == graph
    assert re.search(message, said)


@pytest.mark.parametrize("content, message", REFUSED, ids=short)
def test_a_refusal_names_the_true_cause(content, message):
    with pytest.raises(vecolor.InputError, match=f"g.txt.*{message}"):
        heard(vecolor.read, write("g.txt", content))


@pytest.mark.parametrize("content, options, graph", CHOSEN, ids=short)
def test_a_flag_selects_the_other_reading(content, options, graph):
    assert drawn(heard(vecolor.read, write("g.txt", content), **options)[0]) == graph


def test_dropping_a_loop_names_its_vertex():
    assert "vertex 'a'" in heard(vecolor.read, write("g.txt", "b c\na a\n"), drop_loops=True)[1]


def test_a_table_of_neighbors_may_hold_demands():
    content = 'vertex,demand,neighbors\na,2,"b,c"\nb,3,c\nc,1,\n'
    instance = vecolor.read(write("g.csv", content))
    assert (drawn(instance), instance.demands) == (ABC, (2, 3, 1))
