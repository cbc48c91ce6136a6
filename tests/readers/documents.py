"""Small GINML, SBML-qual and MaBoSS documents for tests."""

import io
import zipfile

from colomoto_classifier.readers.files import Files
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Loading
from colomoto_classifier.readers.maboss.configs import Configs


def read_with_cfg(model, cfg, constants=None):
    configs = Configs(["the.cfg"], Files({"the.cfg": cfg.encode}))
    return read_content(model.encode(), "the.bnd", Loading(constants, configs))


def folder_of(place, files):
    for name, text in files.items():
        (place / name).write_text(text)
    return place


def ginml(body, order=""):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<gxl xmlns:xlink="http://www.w3.org/1999/xlink">\n'
        f'<graph class="regulatory" id="test" nodeorder="{order}">\n{body}\n</graph></gxl>\n'
    )


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


SWITCH = ginml(
    """
    <node id="Out" name="Réponse" maxvalue="1">
      <value val="1"><exp str="Gene:2 &amp; !Dose"/></value>
    </node>
    <node id="Gene" maxvalue="2" basevalue="1">
      <parameter idActiveInteractions="Dose:Gene:1" val="2"/>
      <parameter idActiveInteractions="Gene:Gene" val="2"/>
      <parameter idActiveInteractions="Dose:Gene:2 Gene:Gene" val="1"/>
    </node>
    <node id="Dose" maxvalue="2" input="true"/>
    <edge id="Dose:Gene" from="Dose" to="Gene" effects="1:positive 2:negative"/>
    <edge id="Gene:Gene" from="Gene" to="Gene" minvalue="2" sign="positive"/>
    <edge id="Gene:Out" from="Gene" to="Out" minvalue="2" sign="positive"/>
    <edge id="Dose:Out" from="Dose" to="Out" minvalue="2" sign="negative"/>
    """,
    order="Dose Gene Out",
)
SWITCH_RULES = {
    "Dose": lambda s: s.Dose,
    "Gene": lambda s: [[1, 2, 0], [1, 2, 0], [2, 0, 1]][s.Gene][s.Dose],
    "Out": lambda s: s.Gene == 2 and s.Dose < 2,
}
SWITCH_MUTANTS = """<perturbationConfig><listOfPerturbations>
    <mutant name="Gene KO"><change target="Gene" min="0" max="0"/></mutant>
    <mutant name="Gene [1,2], Out [Dose@0]">
      <change target="Gene" min="1" max="2"/>
      <regulatorChange target="Out" regulator="Dose" value="0"/>
    </mutant>
    </listOfPerturbations></perturbationConfig>"""
SWITCH_STATES = """<initialStates>
    <initialState name="on" value="Gene;0 Out;1 Gene;2 Dose;0"/>
    <initialState name="on" value="Gene;1;0;1 Out;0;1"/>
    <initialState name="" value="Out;1"/>
    <initialState name=" Bcell+Cebpa " value="Out;0;2;x Gene;3 Gene Gone;1"/>
    <initialState name="any" value=""/>
    <input name="on" value="Dose;1;2 Out;0"/>
    <input name="no dose" value="Dose;0"/>
    </initialStates>"""


def switch_archive(mutants=SWITCH_MUTANTS, states=SWITCH_STATES):
    entries = {"regulatoryGraph.ginml": SWITCH, "mutant": mutants, "initialState": states}
    return zipped({f"GINsim-data/{name}": content for name, content in entries.items()})


def sbml(all_species, transitions=""):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
    <sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>
    <qual:listOfQualitativeSpecies>{all_species}</qual:listOfQualitativeSpecies>
    <qual:listOfTransitions>{transitions}</qual:listOfTransitions></model></sbml>"""


def species(identifier, **attributes):
    written = "".join(f' qual:{name}="{value}"' for name, value in attributes.items())
    return f'<qual:qualitativeSpecies qual:id="{identifier}"{written}/>'


def transition(output, terms, default=None, inputs=""):
    """`terms` holds pairs of a result level and its MathML."""
    written = "" if default is None else f'<qual:defaultTerm qual:resultLevel="{default}"/>'
    for level, math in terms:
        written += f"""<qual:functionTerm qual:resultLevel="{level}">
            <math xmlns="http://www.w3.org/1998/Math/MathML">{math}</math></qual:functionTerm>"""
    return f"""<qual:transition><qual:listOfInputs>{inputs}</qual:listOfInputs>
        <qual:listOfOutputs><qual:output qual:qualitativeSpecies="{output}"
          qual:transitionEffect="assignmentLevel"/></qual:listOfOutputs>
        <qual:listOfFunctionTerms>{written}</qual:listOfFunctionTerms></qual:transition>"""


def apply(operator, *operands):
    """Numbers become <cn>, and names <ci>."""

    def written(operand):
        if isinstance(operand, int):
            return f'<cn type="integer"> {operand} </cn>'
        return operand if operand.startswith("<") else f"<ci> {operand} </ci>"

    return f"<apply><{operator}/>{''.join(map(written, operands))}</apply>"


HIGH_THRESHOLD = ginml(
    """
    <node id="A" maxvalue="1" input="true"/>
    <node id="X" maxvalue="1"><parameter idActiveInteractions="A:X" val="1"/></node>
    <edge id="A:X" from="A" to="X" minvalue="2" sign="positive"/>
    """,
    order="A X",
)
