"""Reading a STEP assembly back, as any CAD program would."""

from collections import defaultdict
from typing import NamedTuple

import cadquery as cq
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


class Instance(NamedTuple):
    """A placed solid. `path` names the products from the root down to its own."""

    path: tuple[str, ...]
    name: str
    shape: cq.Shape
    is_coloured: bool


def _name(label):
    name = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def read_instances(path):
    """Return every placed solid, in the order of the product tree."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    reader, roots = STEPCAFControl_Reader(), TDF_LabelSequence()
    reader.ReadFile(str(path))
    reader.Transfer(document)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    (root,) = roots
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())

    def below(assembly, names, frame):
        components = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(assembly, components)
        for component in components:
            product = TDF_Label()
            XCAFDoc_ShapeTool.GetReferredShape_s(component, product)
            place = frame.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(component))
            branch = (*names, _name(product))
            if XCAFDoc_ShapeTool.IsAssembly_s(product):
                yield from below(product, branch, place)
            else:
                shape = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(product).Moved(place))
                coloured = colours.IsSet(product, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
                yield Instance(branch, _name(component), shape, coloured)

    return list(below(root, (_name(root),), TopLoc_Location()))


def read_assembly(path):
    """Return the placed shapes by product name, and the names that have a colour."""
    instances, shapes = read_instances(path), defaultdict(list)
    for instance in instances:
        shapes[instance.path[-1]].append(instance.shape)
    return shapes, {instance.path[-1] for instance in instances if instance.is_coloured}
