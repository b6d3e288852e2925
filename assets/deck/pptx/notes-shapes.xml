<p:sp>
  <p:nvSpPr>
    <p:cNvPr id="2" name="Slide"/>
    <p:cNvSpPr><a:spLocks noGrp="1" noRot="1" noChangeAspect="1"/></p:cNvSpPr>
    <p:nvPr><p:ph type="sldImg" idx="2"/></p:nvPr>
  </p:nvSpPr>
  <p:spPr>{{slide_place}}</p:spPr>
</p:sp>
<p:sp>
  <p:nvSpPr>
    <p:cNvPr id="3" name="Notes"/>
    <p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>
    <p:nvPr><p:ph type="body" idx="3"/></p:nvPr>
  </p:nvSpPr>
  <p:spPr>{{notes_place}}</p:spPr>
  <p:txBody><a:bodyPr/><a:lstStyle/>{{paragraphs}}</p:txBody>
</p:sp>
