"""The JSON routes, against the commands that they mirror."""

import shlex
from xml.etree import ElementTree

import pytest

from benchmarks.web import ask_all, ask_at_once

MIRRORED = {
    "dilute?solute=caffeine&solvent=water": "dilute caffeine water",
    "dilute?solute=glucose&solvent=PBS&T=37C&anchor=25C=6.7e-10": (
        "dilute glucose PBS -T 37C --anchor 25C=6.7e-10"
    ),
    "dilute?solute=benzene&solvent=hexane&with=C=CCCCC=0.2&with=decane=0.3&pressure=50bar": (
        "dilute benzene hexane --with C=CCCCC 0.2 --with decane 0.3 -P 50bar"
    ),
    "dilute?solute=urea&solvent=water&method=wilke-chang&input=association=2.26&viscosity=1cP": (
        "dilute urea water --method wilke-chang --input association=2.26 --viscosity 1cP"
    ),
    "self?liquid=water&T=10C:60C:6&formula": "self water -T 10C:60C:6 --formula",
    "mutual?first=ethanol&second=water&x=0:1:3": "mutual ethanol water -x 0:1:3",
    "mutual?solute=NaCl&solvent=water&c=0.5M": "mutual NaCl water -c 0.5M",
    "tracer?solute=ethanol&solvent=water&x=0.3": "tracer ethanol water -x 0.3",
    "compare?solute=hexane&T=40C": "compare hexane -T 40C",
    "fick-matrix?component=acetone=0.3&component=benzene=0.3&component=methanol=0.4&frame=mass": (
        "fick-matrix acetone 0.3 benzene 0.3 methanol 0.4 --frame mass"
    ),
    "size?D=1.1e-10&solvent=PBS&protein=true": "size 1.1e-10 PBS --protein",
    "size?D=1.2e-9&solvent=CDCl3&reference=benzene=2.2e-9&candidate=pyrene": (
        "size 1.2e-9 CDCl3 --reference benzene=2.2e-9 --candidate pyrene"
    ),
    "medium?text=PBS&T=37C": "medium PBS -T 37C",
    "compound?name=acetone&T=40C": "compound acetone -T 40C",
    "methods?name=wilke-chang": "methods wilke-chang",
}
REFUSED = {
    "dilute?solute=cafeine&solvent=water": "dilute cafeine water",
    "dilute?solute=urea&solvent=water&T=25": "dilute urea water -T 25",
    "dilute?solute=urea&solvent=water&T=": "dilute urea water -T ''",
    "dilute?solute=urea&solvent=water&formula": "dilute urea water --formula",
    "mutual?solute=ethanol&solvent=water&x=1.5": "mutual ethanol water -x 1.5",
    "compare?solute=hexane&T=290:300:3": "compare hexane -T 290:300:3",
    "size?D=-1&solvent=water": "size -- -1 water",
    "methods?name=wilke": "methods wilke",
}


@pytest.mark.parametrize(("route", "command"), MIRRORED.items())
def test_a_route_gives_exactly_the_json_of_its_command(client, run, route, command):
    status, printed, _ = run(*shlex.split(command), "--json")
    response = client.get(f"/api/{route}")
    assert (status, response.status_code) == (0, 200)
    assert response.text == printed


@pytest.mark.parametrize(("route", "command"), REFUSED.items())
def test_bad_input_gets_the_message_of_the_command(client, run, route, command):
    response = client.get(f"/api/{route}")
    assert response.status_code == 400
    assert run(*shlex.split(command)) == (2, "", f"error: {response.json()['error']}\n")


@pytest.mark.parametrize(
    ("route", "field", "suggestion"),
    [
        ("dilute?solute=cafeine&solvent=water", "solute", "caffeine"),
        ("mutual?solute=ethanol&solvent=watter&x=0.5", "solvent", "water"),
        ("dilute?solute=urea&solvent=20 wt%25 glycerool", "solvent", "20 wt% glycerol"),
        ("mutual?first=urea&second=0.1  M sucrosse&c=1M", "solvent", "0.1 M sucrose"),
        ("size?D=1e-9&solvent=CDCl3&reference=tolune=2e-9", "reference", "toluene=2e-9"),
        ("dilute?solute=urea&solvent=water&method=wilke", "method", "wilke-chang"),
    ],
)
def test_an_error_names_its_field_and_a_whole_text_for_it(client, route, field, suggestion):
    fault = client.get(f"/api/{route}").json()
    assert (fault["field"], fault["suggestions"][0]) == (field, suggestion)


@pytest.mark.parametrize(
    ("route", "field"),
    [
        ("dilute?solute=urea&solvent=water&T=-80C", "T"),
        ("dilute?solute=urea&solvent=seawater&T=-80C", "T"),
        ("dilute?solute=benzene&solvent=CO2&T=40C&P=10bar", "P"),
        ("dilute?solute=urea&solvent=water&anchor=25C", "anchor"),
        ("dilute?solute=urea&solvent=water&anchor=25C=fast", "anchor"),
        ("dilute?solute=urea&solvent=water&input=association", "input"),
        ("dilute?solute=urea&solvent=water&method=holz", "method"),
        ("mutual?solute=NaCl&solvent=water&c=40wt%25", "concentration"),
    ],
)
def test_a_fault_between_arguments_is_laid_at_the_one_to_change(client, route, field):
    assert client.get(f"/api/{route}").json()["field"] == field


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("&temp=300", "there is no parameter 'temp'"),
        ("&plot=figure.png", "there is no parameter 'plot'"),
        ("&T=300&temperature=310", "temperature is given twice"),
        ("&solute=urea", "solute is given twice"),
        ("&with=ethanol", "with takes NAME=AMOUNT"),
        ("&formula=perhaps", "formula is true or false"),
        ("&T=290:300:1001", "at most 1,000 points"),
        ("&T=290:300:１００１", "at most 1,000 points"),
        ("&with=NaCl=0:1:5000mol/kg", "at most 1,000 points"),
        ("&P=" + "1" * 2001, "over 2,000 characters"),
        ("&anchor=25C=1e-9" * 50, "at most 50 parameters"),
    ],
    ids=lambda text: text[:30],
)
def test_parameters_that_cannot_be_used_are_refused(client, more, message):
    response = client.get(f"/api/dilute?solute=urea&solvent=water{more}")
    assert response.status_code == 400
    assert message in response.json()["error"]


def test_a_missing_parameter_is_named(client):
    assert client.get("/api/dilute?solute=urea").json()["field"] == "solvent"


@pytest.mark.parametrize(
    ("text", "kind", "offered"),
    [
        ("caff", "solute", "caffeine"),
        ("lyso", "solute", "lysozyme"),
        ("pb", "medium", "PBS"),
        ("30 wt% glyce", "medium", "30 wt% glycerol"),
        ("0.1 M NaCl in ethylene gl", "medium", "0.1 M NaCl in ethylene glycol"),
        ("wilke", "method", "wilke-chang"),
    ],
)
def test_completion_offers_whole_texts(client, text, kind, offered):
    assert offered in client.get("/api/complete", params={"text": text, "kind": kind}).json()


def test_a_drawing_holds_nothing_that_the_caller_wrote(client):
    drawn = client.get("/api/structure", params={"smiles": "CCO"})
    assert ElementTree.fromstring(drawn.content).tag == "{http://www.w3.org/2000/svg}svg"
    for smiles in ("<b>CCO</b>", "CCO <b>name</b>", "CCO |$<b>label</b>;;$|", ""):
        assert client.get("/api/structure", params={"smiles": smiles}).status_code == 400


def test_a_curve_leaves_out_the_temperatures_without_an_answer(client):
    route = "/api/curve/temperature?solute=toluene&solvent=benzene&start=-100C&stop=60C"
    curve = client.get(route).json()
    first = curve["points"][0]
    assert 220 < first["x"] < 283  # Benzene freezes at 278.7 K, and may be somewhat supercooled.
    assert "benzene" in curve["left_out"][0]
    alone = client.get(f"/api/dilute?solute=toluene&solvent=benzene&T={first['x']}").json()
    assert first["D"] == pytest.approx(alone["D_pred_m2_s"], rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("system", "varied", "question"),
    [
        ("urea&solvent=20 wt%25 glycerol", "glycerol", "dilute?solute=urea&solvent={} glycerol"),
        ("caffeine&solvent=water", "ethanol", "dilute?solute=caffeine&solvent={} ethanol"),
        (
            "urea&solvent=water&varied=KCl",
            "potassium chloride",
            "dilute?solute=urea&solvent={} KCl",
        ),
        ("methanol&solvent=water", "methanol", "mutual?solute=methanol&solvent=water&c={}"),
        ("CO2&solvent=water", "ethanol", "dilute?solute=CO2&solvent={} ethanol"),
        ("urea&solvent=PBS&c=1M", "urea", "mutual?solute=urea&solvent=PBS&c={}"),
        (
            "urea&solvent=water&c=1M&varied=ethanol",
            "ethanol",
            "mutual?solute=urea&solvent={} ethanol&c=1M",
        ),
    ],
)
def test_a_point_of_a_composition_curve_is_the_answer_there(client, system, varied, question):
    curve = client.get(f"/api/curve/composition?solute={system}").json()
    point = curve["points"][10]
    alone = client.get("/api/" + question.format(f"{100 * point['x']} wt%25")).json()
    assert curve["varied"] == varied
    assert point["D"] == pytest.approx(alone["D_pred_m2_s"], rel=1e-6, abs=0)


def test_nothing_is_added_by_default_to_a_liquefied_gas(client):
    fault = client.get("/api/curve/composition?solute=benzene&solvent=CO2&T=40C&P=150bar").json()
    assert fault["field"] == "varied"


def test_twenty_clients_at_once_get_the_same_answers_as_one(address):
    together, alone = ask_at_once(address), ask_all(address, 0)
    assert sorted(status for status, _ in alone.values())[-2:] == [200, 400]
    assert together == [alone] * 20
